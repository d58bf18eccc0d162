//! The regex crate as a judge. judge.h describes the protocol. The flags are the letters of (?...).
//! Over bytes it is regex::bytes with Unicode off, and gives only verdicts.

use regex::{bytes, Error, Regex, RegexBuilder};
use std::io::{stdin, BufRead};

fn decode_bytes(field: &str) -> Vec<u8> {
    let byte = |at| u8::from_str_radix(&field[at..at + 2], 16).unwrap();
    (0..field.len()).step_by(2).map(byte).collect()
}

fn decode(field: &str) -> String {
    String::from_utf8(decode_bytes(field)).unwrap()
}

macro_rules! build {
    ($builder:expr, $flags:expr) => {
        $builder
            .case_insensitive($flags.contains('i'))
            .multi_line($flags.contains('m'))
            .dot_matches_new_line($flags.contains('s'))
            .ignore_whitespace($flags.contains('x'))
            .swap_greed($flags.contains('U'))
            .crlf($flags.contains('R'))
            .build()
    };
}

fn compile(source: &str, flags: &str) -> Result<Regex, Error> {
    build!(RegexBuilder::new(source), flags)
}

/// The newline ends a comment that has swallowed the parenthesis.
fn anchored<T>(source: &str, compile: impl Fn(&str) -> Result<T, Error>) -> Result<T, Error> {
    compile(&format!("\\A(?:{source})\\z")).or_else(|_| compile(&format!("\\A(?:{source}\n)\\z")))
}

fn answer_over_bytes(words: &[Vec<u8>], fields: &[&str]) -> Result<String, Error> {
    let (command, flags) = (fields[0], fields[1]);
    let source = String::from_utf8(decode_bytes(fields[2]))
        .map_err(|_| Error::Syntax("the pattern is not UTF-8".to_string()))?;
    let compile = |text: &str| build!(bytes::RegexBuilder::new(text).unicode(false), flags);
    let mut pattern = compile(&source)?;
    if command == "full" {
        pattern = anchored(&source, compile)?;
    }
    let verdict = |word: &Vec<u8>| match pattern.find(word) {
        Some(span) if command == "search" || span.start() == 0 => '1',
        _ => '0',
    };
    Ok(words.iter().map(verdict).collect())
}

fn first_match(pattern: &Regex, word: &str, offset: usize, is_anchored: bool) -> Option<String> {
    let mut starts = word.char_indices().map(|(at, _)| at).chain([word.len()]);
    let from = starts.nth(offset)?;
    let groups = pattern.captures_at(word, from)?;
    if is_anchored && groups.get(0)?.start() != from {
        return None;
    }
    let count = |at| word[..at].chars().count();
    let spans = groups.iter().map(|group| match group {
        Some(span) => format!("{}-{}", count(span.start()), count(span.end())),
        None => "-".to_string(),
    });
    Some(spans.collect::<Vec<_>>().join(","))
}

fn every_match(pattern: &Regex, word: &str) -> Vec<String> {
    let (mut found, mut passed, mut place) = (Vec::new(), 0, 0);
    for span in pattern.find_iter(word) {
        let start = place + word[passed..span.start()].chars().count();
        (passed, place) = (span.end(), start + span.as_str().chars().count());
        found.push(format!("{start}-{place}"));
        if span.is_empty() {
            break;
        }
    }
    found
}

fn answer(words: &[String], fields: &[&str]) -> Result<String, Error> {
    let (command, flags, source) = (fields[0], fields[1], decode(fields[2]));
    let mut pattern = compile(&source, flags)?;
    if command == "every" {
        return Ok(every_match(&pattern, &words[0]).join(" "));
    }
    if let Some(offset) = fields.get(3) {
        let offset = offset.parse().unwrap();
        let found = words.iter().map(|word| {
            first_match(&pattern, word, offset, command == "find-at").unwrap_or("0".to_string())
        });
        return Ok(found.collect::<Vec<_>>().join(" "));
    }
    if command == "full" {
        pattern = anchored(&source, |text| compile(text, flags))?;
    }
    let verdict = |word: &String| match pattern.find(word) {
        Some(span) if command == "search" || span.start() == 0 => '1',
        _ => '0',
    };
    Ok(words.iter().map(verdict).collect())
}

fn main() {
    let over_bytes = std::env::args().any(|argument| argument == "bytes");
    let (mut words, mut byte_words) = (Vec::new(), Vec::new());
    for line in stdin().lock().lines().map(Result::unwrap) {
        let fields: Vec<&str> = line.split('\t').collect();
        if fields[0] == "words" {
            if over_bytes {
                byte_words = fields[1..].iter().map(|field| decode_bytes(field)).collect();
            } else {
                words = fields[1..].iter().map(|field| decode(field)).collect();
            }
            println!("ok\t");
            continue;
        }
        let reply = match over_bytes {
            true => answer_over_bytes(&byte_words, &fields),
            false => answer(&words, &fields),
        };
        match reply {
            Ok(text) => println!("ok\t{text}"),
            Err(Error::Syntax(text)) => println!("syntax\t{}", text.lines().last().unwrap()),
            Err(_) => println!("syntax\tpattern too large"),
        }
    }
}
