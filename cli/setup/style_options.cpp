#include "cli/setup/style_options.hpp"

namespace phpfqn {
namespace {

/// What turns off an option that a named style sets.
Values default_of(std::string_view name) {
    static const StyleValues defaults{{"sort", {"alpha"}},
                                      {"groups", {"split"}},
                                      {"kind-order", {"class", "function", "constant"}},
                                      {"kinds", {"class", "function", "constant", "phpdoc"}},
                                      {"keep-links", {"false"}}};
    return name.starts_with("global-") ? Values{"keep"} : defaults.at(name);
}

std::size_t count_imports(const ResolvedFile& file) { return file.imports.size() > 1 ? file.imports.size() : 0; }

std::size_t count_mixed_imports(const ResolvedFile& file) {
    const bool is_mixed =
        std::ranges::adjacent_find(file.imports, std::not_equal_to(), &Import::kind) != file.imports.end();
    return is_mixed ? file.imports.size() : 0;
}

std::size_t count_doc_names(const ResolvedFile& file) {
    return static_cast<std::size_t>(std::ranges::count(file.references, Origin::phpdoc, &Reference::origin));
}

std::size_t count_namespaced_names(const ResolvedFile& file) {
    return static_cast<std::size_t>(std::ranges::count_if(file.references, [](const Reference& name) {
        return is_qualified(name.target) && (name.via || name.rule == Rule::fully_qualified);
    }));
}

Habit order_of_kinds() {
    Habit habit{"the order of classes, functions and constants", {}, {{"kind-order", {"none"}}}, count_mixed_imports};
    for (const StyleValues& spacing : {StyleValues{}, StyleValues{{"no-blank-between-kinds", {"true"}}}}) {
        habit.strict.push_back(spacing);
        Values order{"class", "constant", "function"};
        do {
            if (order != default_of("kind-order")) {
                habit.strict.emplace_back(spacing)["kind-order"] = order;
            }
        } while (std::ranges::next_permutation(order).found);
    }
    return habit;
}

Habit global_names(std::string_view subject, std::string_view option, SymbolKind kind, const Values& policies) {
    const auto count = [kind](const ResolvedFile& file) {
        return static_cast<std::size_t>(std::ranges::count_if(file.references, [kind](const Reference& name) {
            return name.kind == kind && name.origin == Origin::code && !is_qualified(name.target);
        }));
    };
    Habit habit{subject, {}, {}, count, HabitKind::names};
    for (const std::string& policy : policies) {
        habit.strict.push_back({{option, {policy}}});
    }
    return habit;
}

Habit names_in_phpdoc(Mode mode) {
    const StyleValues::value_type keep_links{"keep-links", {"true"}};
    Habit habit{"names in PHPDoc",
                {{}, {keep_links}},
                {{"kinds", {"class", "function", "constant"}}},
                count_doc_names,
                HabitKind::names};
    if (mode == Mode::shorten) {
        habit.strict.push_back({{"phpdoc", {"qualify"}}});
        habit.strict.push_back({{"phpdoc", {"qualify"}}, keep_links});
    }
    return habit;
}

}  // namespace

bool Habit::has_option(std::string_view name) const {
    return lenient.contains(name) ||
           std::ranges::any_of(strict, [name](const StyleValues& each) { return each.contains(name); });
}

StyleValues Habit::part_of(const StyleValues& style) const {
    StyleValues part = style;
    std::erase_if(part, [this](const auto& each) { return !has_option(each.first); });
    return part;
}

std::vector<Habit> habits_for(Mode mode) {
    std::vector<Habit> habits{
        {"braces and lists", {{}, {{"groups", {"split-lists"}}}}, {{"groups", {"keep"}}}, count_imports},
        order_of_kinds(),
        {"the order of imports",
         {{}, {{"sort", {"case-sensitive"}}}, {{"sort", {"length"}}}},
         {{"sort", {"none"}}},
         count_imports}};
    if (mode == Mode::normalize || mode == Mode::shorten) {
        habits.push_back(global_names("global classes", "global-classes", SymbolKind::class_like,
                                      {"import", "namespaced", "qualify"}));
        habits.push_back(global_names("global functions", "global-functions", SymbolKind::function,
                                      {"bare", "import", "optimized-only", "namespaced", "qualify"}));
        habits.back().partial = StyleValues{{"global-functions", {"optimized"}}};
        habits.push_back(global_names("global constants", "global-constants", SymbolKind::constant,
                                      {"bare", "import", "built-in", "namespaced", "qualify"}));
        habits.push_back(names_in_phpdoc(mode));
    }
    if (mode == Mode::shorten) {
        habits.push_back({"imports for full names",
                          {{}},
                          {{"no-new-imports", {"true"}}},
                          count_namespaced_names,
                          HabitKind::new_imports});
    }
    return habits;
}

StyleValues values_of_style(std::string_view name) {
    StyleValues values;
    for (const auto& [option, its_values] : std::ranges::find(all_styles(), name, &Style::name)->options) {
        values[option] = its_values;
    }
    return values;
}

Layer layer_of(const StyleValues& values) {
    Layer layer;
    for (const auto& [name, its_values] : values) {
        layer.push_back({&option_named(name), its_values});
    }
    return layer;
}

Layer shortest_layer_for(const StyleValues& values, std::string_view usual_style) {
    const auto layer_over = [&values](std::string_view style) {
        StyleValues differing = values;
        for (const auto& [name, its_values] : values_of_style(style)) {
            if (differing.try_emplace(name, default_of(name)).first->second == its_values) {
                differing.erase(name);
            }
        }
        Layer layer = layer_of(differing);
        if (style != "none") {
            layer.insert(layer.begin(), {&option_named("style"), {std::string(style)}});
        }
        return layer;
    };
    Layer shortest = layer_over(usual_style);
    for (const Style& style : all_styles()) {
        if (Layer layer = layer_over(style.name); layer.size() < shortest.size()) {
            shortest = std::move(layer);
        }
    }
    return shortest;
}

}  // namespace phpfqn
