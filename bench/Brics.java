// java Brics FILE: answers each line of FILE with dk.brics.automaton, then prints the CPU seconds
// that the main thread took for them, so that neither the JVM's start nor its compiler is counted.
// A line is: states, subset, overlap or equiv; whether to minimise at each step; the expressions.
import dk.brics.automaton.Automaton;
import dk.brics.automaton.RegExp;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

public class Brics {
    static String answer(String[] fields) {
        boolean minimises = Boolean.parseBoolean(fields[1]);
        Automaton left = new RegExp(fields[2], RegExp.NONE).toAutomaton(minimises);
        if (fields[0].equals("states")) {
            left.minimize();
            return Integer.toString(left.getNumberOfStates());
        }
        Automaton right = new RegExp(fields[3], RegExp.NONE).toAutomaton(minimises);
        boolean holds = fields[0].equals("overlap")
            ? !left.intersection(right).isEmpty()
            : left.subsetOf(right) && (fields[0].equals("subset") || right.subsetOf(left));
        return holds ? "yes" : "no";
    }

    public static void main(String[] arguments) throws Exception {
        List<String> lines = Files.readAllLines(Path.of(arguments[0]));
        StringBuilder answers = new StringBuilder();
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        for (String line : lines) {
            answers.append(answer(line.replace('\u2424', '\n').replace('\u240d', '\r').split("\u2409", -1)));
            answers.append('\n');
        }
        long used = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
        System.out.println(answers.toString() + used / 1e9);
    }
}
