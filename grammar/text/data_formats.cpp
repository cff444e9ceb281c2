#include "grammar/text/data_formats.hpp"

#include "grammar/text/cursor.hpp"
#include "grammar/text/lines.hpp"

namespace phpfqn {
namespace {

class LiteralFinder {
public:
    explicit LiteralFinder(std::string_view source) : source_(source), c_(scan::cursor_over(source)) {}

    std::vector<Literal> run(DataFormat format) && {
        while (!c_.done()) {
            switch (format) {
                case DataFormat::json: step_in_json(); break;
                case DataFormat::xml: step_in_xml(); break;
                case DataFormat::yaml: step_in_yaml(); break;
                case DataFormat::other: add(Syntax::plain, [] { return false; }); break;
            }
        }
        return std::move(literals_);
    }

private:
    [[nodiscard]] Offset offset() const { return to_offset(c_.at - source_.data()); }

    void add(Syntax syntax, auto is_at_end) {
        const Offset begin = offset();
        while (!c_.done() && ((syntax == Syntax::yaml_single_quoted && c_.sees("''")) || !is_at_end())) {
            const bool is_escape =
                syntax == Syntax::json ? c_.peek() == '\\' : syntax == Syntax::yaml_single_quoted && c_.sees("''");
            c_.advance(is_escape ? 2 : 1);
        }
        literals_.push_back({{begin, offset()}, syntax});
    }

    /// Returns whether the opening text is at the cursor.
    bool add_between(std::string_view open, std::string_view close, Syntax syntax) {
        if (!c_.take(open)) {
            return false;
        }
        add(syntax, [&] { return c_.sees(close); });
        c_.take(close);
        return true;
    }

    /// Some readers of JSON take comments.
    void step_in_json() {
        if (!add_between("\"", "\"", Syntax::json) && !add_between("//", "\n", Syntax::plain) &&
            !add_between("/*", "*/", Syntax::plain)) {
            c_.advance();
        }
    }

    void step_in_xml() {
        if (add_between("<!--", "-->", Syntax::plain) || add_between("<![CDATA[", "]]>", Syntax::plain)) {
            return;
        }
        if (!c_.take("<")) {
            add(Syntax::xml, [this] { return c_.peek() == '<'; });
            return;
        }
        while (!c_.done() && !c_.take(">")) {
            if (!add_between("\"", "\"", Syntax::xml) && !add_between("'", "'", Syntax::xml)) {
                c_.advance();
            }
        }
    }

    [[nodiscard]] bool sees_indicator(std::string_view bytes) const {
        return has(bytes, c_.peek()) && (is_space(c_.peek(1)) || c_.rest().size() == 1);
    }

    /// The lines that are indented deeper than the one with the `|` or the `>`.
    void add_block_scalar() {
        const std::string_view line = source_.substr(start_of_line(source_, offset()));
        const std::size_t indent = line.find_first_not_of(' ');
        add(Syntax::plain, [&] {
            const std::size_t next = c_.peek() == '\n' ? c_.rest().find_first_not_of(' ', 1) : std::string_view::npos;
            return next <= indent + 1 && !is_line_end(c_.rest()[next]);
        });
    }

    void step_in_yaml() {
        if (is_space(c_.peek()) || sees_indicator("-?:") || (flow_depth_ > 0 && c_.peek() == ',')) {
            c_.advance();
        } else if (has("[{]}", c_.peek())) {
            flow_depth_ = std::max(0, flow_depth_ + (has("[{", *c_.at++) ? 1 : -1));
        } else if (has("|>", c_.peek())) {
            add_block_scalar();
        } else if (!add_between("\"", "\"", Syntax::json) && !add_between("'", "'", Syntax::yaml_single_quoted) &&
                   !add_between("#", "\n", Syntax::plain)) {
            const bool is_tag = has("!&", c_.peek());
            add(Syntax::plain, [&] {
                return is_line_end(c_.peek()) || sees_indicator(":") || c_.sees(" #") ||
                       (is_tag && is_blank(c_.peek())) || (flow_depth_ > 0 && has(",[]{}", c_.peek()));
            });
        }
    }

    std::string_view source_;
    scan::Cursor c_;
    int flow_depth_ = 0;  ///< Within YAML's brackets, a comma ends a value.
    std::vector<Literal> literals_;
};

}  // namespace

std::vector<Literal> literals_in(std::string_view source, DataFormat format) {
    return LiteralFinder(source).run(format);
}

}  // namespace phpfqn
