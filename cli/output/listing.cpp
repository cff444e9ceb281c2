#include "cli/output/listing.hpp"

#include "cli/output/console.hpp"
#include "cli/output/json.hpp"
#include "grammar/text/lines.hpp"

namespace phpfqn {
namespace {

struct Row {
    const Reference& reference;
    Position position;
    std::optional<std::size_t> import_line;
    std::optional<std::string_view> reason;

    [[nodiscard]] std::vector<std::string> candidates() const {
        std::vector<std::string> names{fmt::format("\\{}", as_line(reference.target))};
        if (reference.is_undecided) {
            names.push_back(fmt::format("\\{}", as_line(reference.written)));
        }
        return names;
    }
};

std::string text_row(std::string_view path, const Row& row) {
    const Reference& name = row.reference;
    return fmt::format("{}:{}:{}: {} {} -> {} ({}{}{}{}{})\n", as_line(path), row.position.line, row.position.column,
                       label_of(name.kind), as_line(name.written), fmt::join(row.candidates(), " or "),
                       name.rule == Rule::draft ? "draft rules" : fmt::format("rule {}", static_cast<int>(name.rule)),
                       row.import_line ? fmt::format(", imported on line {}", *row.import_line) : "",
                       name.origin == Origin::phpdoc ? ", in PHPDoc" : "", row.reason ? "; stays: " : "",
                       row.reason.value_or(""));
}

std::string json_row(std::string_view path, const Row& row) {
    const Reference& name = row.reference;
    const std::vector<std::string> candidates = row.candidates();
    const Json json{{"path", as_text(path)},
                    {"line", row.position.line},
                    {"column", row.position.column},
                    {"kind", label_of(name.kind)},
                    {"origin", name.origin == Origin::phpdoc ? "phpdoc" : "code"},
                    {"name", as_text(name.written)},
                    {"target", name.is_undecided ? Json() : Json(candidates.front())},
                    {"candidates", candidates},
                    {"rule", name.rule == Rule::draft ? Json() : Json(static_cast<int>(name.rule))},
                    {"import_line", row.import_line ? Json(*row.import_line) : Json()},
                    {"reason", row.reason ? Json(*row.reason) : Json()}};
    return json.dump() + '\n';
}

}  // namespace

std::string list_references(Format format, std::string_view path, std::string_view source, const ResolvedFile& file,
                            std::span<const std::optional<std::string_view>> reasons_to_keep) {
    Lines lines(source);
    std::string text;
    for (std::size_t i = 0; i < file.references.size(); ++i) {
        const Reference& name = file.references[i];
        Row row{.reference = name,
                .position = lines.locate(name.span.begin),
                .import_line = {},
                .reason = reasons_to_keep[i]};
        if (name.via) {
            row.import_line = lines.number_of(file.imports[*name.via].item.begin);
        }
        text += format == Format::json ? json_row(path, row) : text_row(path, row);
    }
    return text;
}

}  // namespace phpfqn
