#include "rewriter/imports/members.hpp"

#include "grammar/php/scan.hpp"

namespace phpfqn {
namespace {

/// Finds the comma and the comments on the member's line, up to `limit`: the next member, or the statement's end.
void take_what_follows(Member& member, Offset limit, bool is_last, const Layout& layout) {
    scan::Cursor c = scan::cursor_over(layout.text({member.item.end, limit}));
    scan::skip_trivia(c);
    if (c.sees(",")) {
        member.comma = limit - to_offset(c.rest().size());
    }
    const bool next_shares_line = !is_last && !has_line_end(layout.text({member.item.end, limit}));
    const std::span<const Span> comments = layout.tree().comments_in({member.item.end, limit});
    std::size_t count = 0;
    Offset& end = member.place.end;
    for (;;) {
        const Offset next = layout.skip_blanks(end);
        if (next == member.comma) {
            end = next + 1;
        } else if (count < comments.size() && comments[count].begin == next &&
                   !(next_shares_line && member.comma < next) && !has_line_end(layout.text(comments[count]))) {
            end = comments[count++].end;
        } else {
            break;
        }
    }
    member.after = comments.first(count);
    // Blanks left behind at the end of a line would join the comment of the next member to stand there.
    if (layout.line_end_after(member.place.end)) {
        member.place.end = layout.skip_blanks(member.place.end);
    }
}

/// Finds the comments that lead up to the member, back to `limit`.
void take_what_precedes(Member& member, Offset limit, bool is_first, const Layout& layout) {
    const std::span<const Span> comments = layout.tree().comments_in({limit, member.item.begin});
    Offset& begin = member.place.begin;
    std::size_t left = comments.size();
    for (; left > 0 && layout.skip_blanks(comments[left - 1].end) == begin; --left) {
        begin = comments[left - 1].begin;
    }
    member.before = comments.subspan(left);
    // A comment on the line of the opening brace is about the whole group.
    std::size_t top = is_first ? left : 0;
    Offset below = begin;
    while (top > 0 && layout.is_only_space({comments[top - 1].end, below}) &&
           layout.indent_before(comments[top - 1].begin)) {
        below = comments[--top].begin;
    }
    member.above = comments.subspan(top, left - top);
    if (!member.above.empty()) {
        begin = member.above.front().begin;
    }
}

}  // namespace

std::vector<Member> members_of(const ImportStatement& statement, const ResolvedFile& file, const Layout& layout) {
    std::vector<Member> members;
    for (ImportId id = statement.first; id < statement.end; ++id) {
        const bool is_last = id + 1 == statement.end;
        Member member{.item = file.imports[id].item, .place = file.imports[id].item};
        take_what_precedes(member, members.empty() ? statement.span.begin : members.back().place.end, members.empty(),
                           layout);
        take_what_follows(member, is_last ? statement.span.end : file.imports[id + 1].item.begin, is_last, layout);
        members.push_back(member);
    }
    return members;
}

}  // namespace phpfqn
