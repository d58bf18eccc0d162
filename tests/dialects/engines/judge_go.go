// Go's regexp as a judge. judge.h describes the protocol. The flags are the letters of (?...).
package main

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"os"
	"regexp"
	"regexp/syntax"
	"strconv"
	"strings"
	"unicode/utf8"
)

func decode(field string) string {
	text, err := hex.DecodeString(field)
	if err != nil {
		panic(err)
	}
	return string(text)
}

// The package cannot search from an offset. This expression is run from one character earlier,
// which is all that an assertion looks back at, and its first group is the match.
func afterOneCharacter(source string) *regexp.Regexp {
	const before = `\A(?s:..*?)(`
	if pattern, err := regexp.Compile(before + source + `)`); err == nil {
		return pattern
	}
	return regexp.MustCompile(before + source + `\E)`)
}

func firstMatch(pattern *regexp.Regexp, word string, offset int, isAnchored bool) string {
	symbols := []rune(word)
	if offset > len(symbols) {
		return "0"
	}
	skipped := max(offset-1, 0)
	rest := string(symbols[skipped:])
	places := pattern.FindStringSubmatchIndex(rest)
	if places != nil && offset > 0 {
		places = places[2:]
	}
	count := func(place int) int { return skipped + utf8.RuneCountInString(rest[:place]) }
	if places == nil || isAnchored && count(places[0]) != offset {
		return "0"
	}
	var spans []string
	for i := 0; i < len(places); i += 2 {
		if places[i] < 0 {
			spans = append(spans, "-")
		} else {
			spans = append(spans, fmt.Sprintf("%d-%d", count(places[i]), count(places[i+1])))
		}
	}
	return strings.Join(spans, ",")
}

func everyMatch(pattern *regexp.Regexp, word string) (found []string) {
	passed, place := 0, 0
	for _, span := range pattern.FindAllStringIndex(word, -1) {
		start := place + utf8.RuneCountInString(word[passed:span[0]])
		passed, place = span[1], start+utf8.RuneCountInString(word[span[0]:span[1]])
		found = append(found, fmt.Sprintf("%d-%d", start, place))
		if start == place {
			break
		}
	}
	return found
}

// The longest of the leftmost matches is the whole word, if that matches.
func verdicts(pattern *regexp.Regexp, command string, words []string) string {
	if command == "full" {
		pattern.Longest()
	}
	text := []byte(strings.Repeat("0", len(words)))
	for i, word := range words {
		span := pattern.FindStringIndex(word)
		if span != nil && (command == "search" || span[0] == 0) &&
			(command != "full" || span[1] == len(word)) {
			text[i] = '1'
		}
	}
	return string(text)
}

func answer(words []string, fields []string) string {
	command, source := fields[0], decode(fields[2])
	if fields[1] != "" {
		source = "(?" + fields[1] + ")" + source
	}
	pattern, err := regexp.Compile(source)
	if err != nil {
		return "syntax\t" + err.(*syntax.Error).Code.String()
	}
	if command == "every" {
		return "ok\t" + strings.Join(everyMatch(pattern, words[0]), " ")
	}
	if len(fields) == 3 {
		return "ok\t" + verdicts(pattern, command, words)
	}
	offset, _ := strconv.Atoi(fields[3])
	if offset > 0 {
		pattern = afterOneCharacter(source)
	}
	var found []string
	for _, word := range words {
		found = append(found, firstMatch(pattern, word, offset, command == "find-at"))
	}
	return "ok\t" + strings.Join(found, " ")
}

func main() {
	input := bufio.NewScanner(os.Stdin)
	input.Buffer(nil, 1<<30)
	var words []string
	for input.Scan() {
		fields := strings.Split(input.Text(), "\t")
		if fields[0] != "words" {
			fmt.Println(answer(words, fields))
			continue
		}
		words = nil
		for _, field := range fields[1:] {
			words = append(words, decode(field))
		}
		fmt.Println("ok\t")
	}
}
