#include "rewriter/conventions/frameworks.hpp"

namespace phpfqn {
namespace {

using Strings = std::vector<std::string>;

Strings all_but_phpdoc() { return {"class", "function", "constant"}; }

/// What Symfony's ClockMock and DnsMock declare in a namespace while tests run. php-mock is used for the same ones.
Strings mocked_functions() {
    return {"time",          "microtime",      "hrtime",    "sleep",         "usleep",
            "date",          "gmdate",         "strtotime", "checkdnsrr",    "dns_check_record",
            "dns_get_mx",    "dns_get_record", "getmxrr",   "gethostbyaddr", "gethostbyname",
            "gethostbynamel"};
}

Strings magento_classes() {
    return {"*Factory", R"(*\Proxy)", R"(*\Interceptor)", "*Extension", "*ExtensionInterface", "*SearchResults"};
}

Strings laravel_aliases() {
    Strings names{R"(Facades\*)"};
    for (const std::string_view alias :
         {"App",      "Arr",         "Artisan",      "Auth",     "Benchmark", "Blade",    "Broadcast", "Bus",
          "Cache",    "Concurrency", "Config",       "Context",  "Cookie",    "Crypt",    "Date",      "DB",
          "Eloquent", "Event",       "File",         "Gate",     "Hash",      "Http",     "Js",        "Lang",
          "Log",      "Mail",        "Notification", "Number",   "Password",  "Process",  "Queue",     "RateLimiter",
          "Redirect", "Redis",       "Request",      "Response", "Route",     "Schedule", "Schema",    "Session",
          "Storage",  "Str",         "Uri",          "URL",      "Validator", "View",     "Vite"}) {
        names.push_back('\\' + std::string(alias));
    }
    return names;
}

}  // namespace

// clang-format off

std::span<const Style> all_styles() {
    static const std::vector<Style> styles{
        {"none", {}},
        {"per", {{"sort", {"none"}}, {"groups", {"split-lists"}}}},
        {"symfony", {{"global-classes", {"namespaced"}}, {"global-functions", {"optimized-only"}},
                     {"global-constants", {"built-in"}}}},
        {"laravel", {{"kind-order", {"constant", "class", "function"}}, {"kinds", all_but_phpdoc()}}},
        {"doctrine", {{"global-classes", {"import"}}, {"global-functions", {"import"}},
                      {"global-constants", {"import"}}, {"keep-links", {"true"}}}},
        {"drupal", {{"kind-order", {"none"}}, {"sort", {"none"}}, {"kinds", all_but_phpdoc()}}},
    };
    return styles;
}

std::span<const Host> all_hosts() {
    static const std::vector<Host> hosts{
        {"WordPress", {"wordpress-"}, "add_action", {"Plugin Name:", "Theme Name:"}},
        {"PrestaShop", {"prestashop-"}, "ObjectModel", {"_PS_VERSION_"}},
        {"Drupal", {"drupal-module", "drupal-theme", "drupal-profile", "drupal-custom-"}, "drupal_static"},
        {"Joomla", {"joomla-plugin", "joomla-module", "joomla-component"}, "JLoader", {"_JEXEC"}},
        {"Magento", {"magento-"}, "Mage"},
        {"Magento 2", {"magento2-"}, R"(Magento\Framework\DataObject)"},
        {"MediaWiki", {"mediawiki-extension", "mediawiki-skin"}, "wfMessage"},
        {"Moodle", {"moodle-"}, "get_string", {"MOODLE_INTERNAL"}},
        {"DokuWiki", {"dokuwiki-"}, "wikiFN", {"DOKU_INC"}},
        {"Nextcloud", {}, R"(OCP\IRequest)", {}, "appinfo/info.xml"},
        {"Roundcube", {"roundcube-"}, "rcube_plugin"},
    };
    return hosts;
}

// Formatters and standards come first, and Drupal comes before the Symfony that it is built on.
std::span<const Framework> all_frameworks() {
    static const std::vector<Framework> frameworks{
        {.packages = {"laravel/pint"},
         .style = "laravel",
         .style_file = StyleFile{"pint.json", "preset", "laravel", {{"psr12", "per"}}}},
        {.packages = {"doctrine/coding-standard"},
         .style = "doctrine"},
        {.packages = {"drupal/"},
         .style = "drupal",
         .presets = {{{"extensions", {"php", "inc", "module", "install", "theme", "profile", "engine"}}, "the endings of Drupal's PHP files"}},
         .php_endings = {"module", "install", "theme", "profile", "engine"},
         .clears_caches = "drush cache:rebuild"},
        {.packages = {"laravel/framework"},
         .style = "laravel",
         .presets = {{{"blade", {"true"}}, "Laravel's templates"}},
         .generated_folders = {"bootstrap/cache", "storage/framework"},
         .own_vendor_folders = {"resources/views/vendor"},
         .clears_caches = "php artisan optimize:clear"},
        {.packages = {"laravel/framework", "laravel/lumen-framework", "laravel-zero/framework", "illuminate/"},
         .aliases = Aliases{laravel_aliases(), "config/app.php", "laravel"}},
        {.packages = {"symfony/framework-bundle", "symfony/symfony"},
         .style = "symfony",
         .generated_folders = {"var/cache"},
         .clears_caches = "php bin/console cache:clear"},
        {.packages = {"symfony/phpunit-bridge", "php-mock/"},
         .functions_to_keep = mocked_functions()},
        // Its ClassExistsMock declares these.
        {.packages = {"symfony/phpunit-bridge"},
         .functions_to_keep = {"class_exists", "interface_exists", "trait_exists", "enum_exists"}},
        // The extractor of release 5 finds the message in `t('...')`, and not in the qualified call.
        {.packages = {"symfony/translation", "symfony/symfony"},
         .functions_to_keep = {R"(Symfony\Component\Translation\t)"}},
        {.packages = {"magento/"},
         .presets = {{{"known", magento_classes()}, "Magento's generated classes"},
                     {{"kinds", all_but_phpdoc()}, "Magento, which reads docblocks at run time"},
                     {{"keep-unused", {"true"}}, "Magento"}},
         .generated_names = magento_classes(),
         .clears_caches = "php bin/magento setup:di:compile"},
        {.packages = {"netresearch/jsonmapper", "apimatic/jsonmapper"},
         .presets = {{{"kinds", all_but_phpdoc()}, "JsonMapper, which reads docblocks without imports"}}},
    };
    return frameworks;
}

// clang-format on

}  // namespace phpfqn
