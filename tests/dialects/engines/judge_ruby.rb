# Ruby's Regexp as a judge, on UTF-8. judge.h describes the protocol. The flags are i, m and x.
require "strscan"

$VERBOSE = nil
$stdout.sync = true
FLAGS = { "i" => Regexp::IGNORECASE, "m" => Regexp::MULTILINE, "x" => Regexp::EXTENDED }.freeze

def decode(field) = [field].pack("H*").force_encoding("UTF-8")

# The newline ends a comment that has swallowed the parenthesis.
def enclose(source, options, after)
  Regexp.new("\\G(?:#{source})#{after}", options)
rescue RegexpError
  Regexp.new("\\G(?:#{source}\n)#{after}", options)
end

# Without a fixed encoding, an ASCII pattern is first read as US-ASCII, as a user's is.
def compile(command, flags, source)
  options = flags.chars.uniq.sum { |letter| FLAGS.fetch(letter) }
  pattern = Regexp.new(source, options)
  return enclose(source, options, "\\z") if command == "full"

  %w[start find-at].include?(command) ? enclose(source, options, "") : pattern
end

def first_match(pattern, word, offset)
  match = offset <= word.length && pattern.match(word, offset)
  match ? (0...match.size).map { |group| match.offset(group).join("-") }.join(",") : "0"
end

# A scanner keeps its place in bytes, so a long word is not counted again for each match.
def every_match(pattern, word)
  scanner = StringScanner.new(word, fixed_anchor: true)
  found = []
  place = 0
  while (passed = scanner.scan_until(pattern))
    place += passed.length
    found << "#{place - scanner.matched.length}-#{place}"
    break if scanner.matched.empty?
  end
  found
end

def answer(words, command, flags, source, offset = nil)
  pattern = compile(command, flags, decode(source))
  return "ok\t#{every_match(pattern, words[0]).join(" ")}" if command == "every"
  return "ok\t#{words.map { |word| first_match(pattern, word, offset.to_i) }.join(" ")}" if offset

  "ok\t#{words.map { |word| pattern.match?(word) ? 1 : 0 }.join}"
rescue RegexpError, ArgumentError => e
  "syntax\t#{e.message.scrub.split(": /").first.dump[1..-2]}"
end

words = []
$stdin.each_line(chomp: true) do |line|
  command, *fields = line.split("\t", -1)
  words = fields.map { |field| decode(field) } if command == "words"
  puts command == "words" ? "ok\t" : answer(words, command, *fields)
end
