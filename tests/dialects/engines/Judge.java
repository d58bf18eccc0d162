// java.util.regex as a judge. judge.h describes the protocol. The flags are the letters of (?...).

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

public final class Judge {
    private static final Map<Character, Integer> FLAGS = Map.of(
        'i', Pattern.CASE_INSENSITIVE, 'm', Pattern.MULTILINE, 's', Pattern.DOTALL,
        'x', Pattern.COMMENTS, 'd', Pattern.UNIX_LINES, 'u', Pattern.UNICODE_CASE,
        'U', Pattern.UNICODE_CHARACTER_CLASS);

    private static String decode(String field) {
        return new String(HexFormat.of().parseHex(field), StandardCharsets.UTF_8);
    }

    private static String offset(String word, int unit) {
        int count = word.codePointCount(0, unit);
        boolean splitsPair = unit < word.length() && Character.isLowSurrogate(word.charAt(unit));
        return splitsPair ? (count - 1) + ".5" : Integer.toString(count);
    }

    private static String spans(Matcher matcher, String word) {
        StringJoiner spans = new StringJoiner(",");
        for (int group = 0; group <= matcher.groupCount(); group++) {
            int start = matcher.start(group);
            spans.add(start < 0 ? "-" : offset(word, start) + "-" + offset(word, matcher.end(group)));
        }
        return spans.toString();
    }

    private static String firstMatch(Pattern pattern, String command, String word, int offset) {
        if (offset > word.codePointCount(0, word.length())) {
            return "0";
        }
        int from = word.offsetByCodePoints(0, offset);
        Matcher matcher = pattern.matcher(word).useTransparentBounds(true).useAnchoringBounds(false);
        try {
            boolean found = switch (command) {
                case "full" -> matcher.matches();
                case "start", "find-at" -> matcher.region(from, word.length()).lookingAt();
                default -> matcher.find(from);
            };
            return !found ? "0" : command.startsWith("find") ? spans(matcher, word) : "1";
        } catch (StackOverflowError | RuntimeException failure) {
            return "?"; // Some patterns that compile, such as [a&&], throw when they are run.
        }
    }

    private static String everyMatch(Pattern pattern, String word) {
        StringJoiner found = new StringJoiner(" ");
        Matcher matcher = pattern.matcher(word);
        for (int unit = 0, place = 0; matcher.find(); unit = matcher.end()) {
            int start = place + word.codePointCount(unit, matcher.start());
            place = start + word.codePointCount(matcher.start(), matcher.end());
            found.add(start + "-" + place);
            if (start == place) {
                break;
            }
        }
        return found.toString();
    }

    private static String answer(List<String> words, String[] fields) {
        int flags = fields[1].chars().map(letter -> FLAGS.get((char) letter)).reduce(0, (a, b) -> a | b);
        Pattern pattern;
        try {
            pattern = Pattern.compile(decode(fields[2]), flags);
        } catch (PatternSyntaxException error) {
            return "syntax\t" + error.getDescription().replaceAll("[^ -~]", "?");
        } catch (RuntimeException error) {
            return "syntax\t" + error.getClass().getSimpleName();
        }
        if (fields[0].equals("every")) {
            return "ok\t" + everyMatch(pattern, words.get(0));
        }
        boolean hasOffset = fields.length > 3;
        StringJoiner results = new StringJoiner(hasOffset ? " " : "");
        for (String word : words) {
            results.add(firstMatch(pattern, fields[0], word, hasOffset ? Integer.parseInt(fields[3]) : 0));
        }
        return "ok\t" + results;
    }

    public static void main(String[] arguments) throws IOException {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        List<String> words = List.of();
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            String[] fields = line.split("\t", -1);
            if (fields[0].equals("words")) {
                words = Arrays.stream(fields).skip(1).map(Judge::decode).toList();
                System.out.println("ok\t");
            } else {
                System.out.println(answer(words, fields));
            }
        }
    }
}
