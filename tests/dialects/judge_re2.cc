/* RE2 as a judge, with its default options, or Latin-1 for bytes. */
#include "judge.h"

#include <cstdio>
#include <memory>
#include <re2/re2.h>
#include <string>
#include <vector>

static std::unique_ptr<RE2> compiled;

bool judge_compile(const Request *request) {
    RE2::Options options;
    options.set_log_errors(false);
    if (request->bytes)
        options.set_encoding(RE2::Options::EncodingLatin1);
    std::string pattern = *request->flags ? std::string("(?") + request->flags + ")" : "";
    pattern.append(request->pattern.text, request->pattern.length);
    compiled = std::unique_ptr<RE2>(new RE2(pattern, options));
    if (!compiled->ok())
        std::printf("syntax\t%s\n",
                    compiled->error().substr(0, compiled->error().find(':')).c_str());
    return compiled->ok();
}

/* RE2 would also try the places inside a character, where \B holds. */
char judge_match(const Request *request, Bytes word, size_t from, Spans *spans) {
    const re2::StringPiece text(word.text, word.length);
    const int count = request->wants_spans ? compiled->NumberOfCapturingGroups() + 1 : 0;
    std::vector<re2::StringPiece> groups(static_cast<size_t>(count));
    const RE2::Anchor anchor = request->extent == WHOLE_WORD ? RE2::ANCHOR_BOTH : RE2::ANCHOR_START;
    for (size_t at = from; at <= (request->extent == ANYWHERE ? word.length : from); at++) {
        const bool is_inside = !request->bytes && (word.text[at] & 0xC0) == 0x80;
        if (is_inside || !compiled->Match(text, at, word.length, anchor, groups.data(), count))
            continue;
        for (const re2::StringPiece &group : groups) {
            const ptrdiff_t start = group.data() ? group.data() - word.text : -1;
            judge_add_span(spans, start, start + static_cast<ptrdiff_t>(group.size()));
        }
        return '1';
    }
    return '0';
}

void judge_release(void) { compiled.reset(); }
