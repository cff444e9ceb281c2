#include "rewriter/conventions/frameworks.hpp"

namespace phpfqn {
namespace {

using Strings = std::vector<std::string>;

Strings all_but_phpdoc() { return {"class", "function", "constant"}; }

/// What Symfony's ClockMock and DnsMock declare in a namespace while tests run, and then the others.
Strings mocked_functions(Strings others = {}) {
    for (const char* const name : {"time", "microtime", "hrtime", "sleep", "usleep", "date", "gmdate", "strtotime",
                                   "checkdnsrr", "dns_check_record", "dns_get_mx", "dns_get_record", "getmxrr",
                                   "gethostbyaddr", "gethostbyname", "gethostbynamel"}) {
        others.emplace_back(name);
    }
    return others;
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

namespace {

using enum Convention::Link;

std::vector<Convention> laravel_conventions() {
    const std::vector<std::string_view> model{"Model", "Authenticatable", "Pivot", "MorphPivot", "HasFactory", "$fillable", "$guarded"};
    return {
        {"Laravel finds the listener {} by its folder", {{R"(<a>\Listeners\{b})"}}},
        {"Laravel finds the command {} by its folder", {{R"(<a>\Console\Commands\{b})"}}},
        {"Laravel finds {} by its name, unless its configuration gives one",
         {{R"(App\Models\User)", "user"}, {R"(Database\Seeders\DatabaseSeeder)", "seeder"}}},
        {"Laravel finds this factory by the name of {}",
         {{R"(<a>\Models\{b})", R"(Database\Factories\{b}Factory)"}, {R"(<a>\{b})", R"(Database\Factories\{b}Factory)"}},
         companion},
        {"Laravel finds this policy by the name of {}",
         {{R"({a}\<b>)", R"({a}\Policies\<b>Policy)"}, {R"({a}\{c}\<b>)", R"({a}\Policies\<b>Policy)"},
          {R"({a}\Models\{b})", R"({a}\Policies\{b}Policy)"}, {R"({a}\Models\{b})", R"({a}\Models\Policies\{b}Policy)"}},
         companion},
        {"Laravel's toResource() finds this class by the name of {}",
         {{R"({a}\Models\{b})", R"({a}\Http\Resources\{b}Resource)"}, {R"({a}\Models\{b})", R"({a}\Http\Resources\{b}Collection)"}},
         companion},
        {"Laravel finds the component {} by this name",
         {{R"(<a>\View\Components\{b})", "{b}"}, {R"(<a>\View\Components\<b>\<b>)", "<b>"}},
         tag, {"<x-", "<x:", "component="}},
        {"Laravel broadcasts for {} on a channel of this name", {{"{a}", "{a}"}}, as_written, {"channel(", "private("}},
        {"Eloquent may derive this relation's table and keys from the name of {}", {{R"({a}\<b>)", "<b>"}}, as_written,
         {"belongsToMany(", "morphToMany(", "morphedByMany(", "Through("}},
        {.reason = "Eloquent derives the table of {} from its name",
         .derivations = {{R"({a}\<b>)", "<b>"}}, .only_with = model, .unless = {"$table", "Table"}},
        {.reason = "Eloquent derives the foreign keys of relations from the name of {}",
         .derivations = {{R"({a}\<b>)", "<b>"}}, .only_with = {"hasOne", "hasMany", "belongsToMany", "hasManyThrough", "hasOneThrough"}},
        {.reason = "rows may store {} as a morph type; update them, or add a morph map",
         .derivations = {{"{a}", "{a}"}},
         .only_with = {"morphOne", "morphMany", "morphToMany", "morphedByMany", "Notifiable", "HasApiTokens", "HasRoles",
                       "InteractsWithMedia", "LogsActivity", "Auditable", "HasTags"}},
        {.reason = "rows may store {} as the type of a notification",
         .derivations = {{"{a}", "{a}"}}, .only_with = {"toDatabase"}, .unless = {"databaseType"}},
        {.reason = "browsers listen for the event {} by its name",
         .derivations = {{"{a}", "{a}"}}, .only_with = {"ShouldBroadcast", "ShouldBroadcastNow"}, .unless = {"broadcastAs"}},
    };
}

std::vector<Convention> livewire_conventions() {
    const std::vector<Derivation> names{{R"(App\Livewire\{a})", "{a}"}, {R"(App\Livewire\{a}\Index)", "{a}"},
                                        {R"(App\Http\Livewire\{a})", "{a}"}};
    return {
        {"Livewire finds the component {} by this name, within its class_namespace", names, tag,
         {"<livewire:", "<livewire-", "@livewire(", "::test(", "::livewire(", "component:", "'component' =>"}},
        {.reason = "Livewire derives the view of {} from its name", .derivations = names, .only_with = {"Component"}, .unless = {"render"}},
        {"Filament finds {} by its folder", {{R"(<a>\Filament\<b>\{c})", "<b>"}}},
    };
}

}  // namespace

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
         .cache_commands = {"drush cache:rebuild"}},
        {.packages = {"laravel/framework"},
         .style = "laravel",
         .presets = {{{"blade", {"true"}}, "Laravel's templates"}},
         .generated_folders = {"bootstrap/cache", "storage/framework"},
         .own_vendor_folders = {"resources/views/vendor"},
         // Artisan cannot start with an outdated cache, and does not clear that of Livewire 2.
         .cache_commands = {"rm -f bootstrap/cache/*.php", "php artisan optimize:clear"},
         .conventions = laravel_conventions(),
         .class_column = "_type"},
        {.packages = {"laravel/framework", "livewire/", "filament/"},
         .conventions = livewire_conventions()},
        {.packages = {"laravel/framework", "laravel/lumen-framework", "laravel-zero/framework", "illuminate/"},
         .aliases = Aliases{laravel_aliases(), "config/app.php", "laravel"}},
        {.packages = {"symfony/framework-bundle", "symfony/symfony"},
         .style = "symfony",
         .generated_folders = {"var/cache"},
         .cache_commands = {"php bin/console cache:clear"}},
        {.packages = {"magento/"},
         .presets = {{{"known", magento_classes()}, "Magento's generated classes"},
                     {{"kinds", all_but_phpdoc()}, "Magento, which reads docblocks at run time"},
                     {{"keep-unused", {"true"}}, "Magento"}},
         .generated_names = magento_classes(),
         .cache_commands = {"php bin/magento setup:di:compile"}},

        // Mocks of functions.
        {.packages = {"symfony/phpunit-bridge"},
         .rule = PackageRule{.reason = "symfony/phpunit-bridge can mock it only while it is short",
                             .marker = R"(Symfony\Bridge\PhpUnit\ClockMock)",
                             .functions = mocked_functions({"class_exists", "interface_exists", "trait_exists", "enum_exists"})}},
        {.packages = {"php-mock/"},
         .rule = PackageRule{.reason = "php-mock can mock it only while it is short",
                             .marker = R"(phpmock\MockBuilder)",
                             .functions = mocked_functions(),
                             .mocking_words = {"phpmock\\", "FunctionMock"}}},

        // Extractors of messages, which compare tokens. Since PHP 8, `\__` is one token.
        {.packages = {"cakephp/"}, .package_types = {"cakephp-"},
         .rule = PackageRule{.reason = "CakePHP's message extractor finds it only as it is written",
                             .marker = R"(Cake\I18n\I18n)",
                             .functions = {"__", "__n", "__d", "__dn", "__x", "__xn", "__dx", "__dxn"}}},
        // A `translator` of `Yii::t` in its configuration misses `\Yii::t` in any release.
        {.packages = {"yiisoft/yii2", "humhub/", "craftcms/"}, .package_types = {"yii2-", "humhub-", "craft-"},
         .rule = PackageRule{.reason = "Yii's message extractor finds it only as it is written",
                             .marker = R"(yii\BaseYii)",
                             .classes = {R"(\Yii)", R"(\Craft)"}}},
        {.packages = {"symfony/translation", "symfony/symfony"},
         .rule = PackageRule{.reason = "the message extractor of symfony/translation may find it only while it is short",
                             .marker = R"(Symfony\Component\Translation\Extractor\AbstractFileExtractor)",
                             .functions = {R"(Symfony\Component\Translation\t)"}}},
        {.packages = {"drupal/"}, .package_types = {"drupal-"},
         .rule = PackageRule{.reason = "Drupal's message extractor finds it only as it is written",
                             .marker = R"(Drupal\Core\DrupalKernel)",
                             .functions = {R"(\t)", R"(\st)", R"(\format_plural)", R"(\watchdog)"},
                             .classes = {R"(Drupal\Core\StringTranslation\*TranslatableMarkup)",
                                         R"(Drupal\Core\StringTranslation\TranslationWrapper)"}}},
        // The key of a message may be `Member::class . '.NAME'`.
        {.packages = {"silverstripe/"}, .package_types = {"silverstripe-"},
         .rule = PackageRule{.reason = "Silverstripe's message extractor finds it only as it is written",
                             .marker = R"(SilverStripe\i18n\i18n)",
                             .functions = {R"(\_t)"},
                             .covers_arguments = true}},
        {.packages = {"prestashop/"}, .package_types = {"prestashop-"},
         .rule = PackageRule{.reason = "PrestaShop's message extractor knows a form by this name as it is written",
                             .marker = R"(PrestaShopBundle\PrestaShopBundle)",
                             .classes = {R"(Symfony\Component\Form\AbstractType)",
                                         R"(PrestaShopBundle\Form\Admin\Type\TranslatorAwareType)"}}},
        {.packages = {"concrete5/", "concretecms/"}, .package_types = {"concrete5-", "concretecms-"},
         .rule = PackageRule{.reason = "Concrete's message extractor may find it only while it is short",
                             .functions = {R"(\t)", R"(\t2)", R"(\tc)"}}},
        {.packages = {"magento/"}, .package_types = {"magento2-"},
         .rule = PackageRule{.reason = "Magento reads docblocks and messages as they are written",
                             .marker = R"(Magento\Framework\Phrase)",
                             .functions = {R"(\__)"},
                             .covers_phpdoc = true}},

        // Readers of docblocks. The last two have no marker, since tools such as Psalm bring them along.
        {.packages = {"zendframework/zendframework1", "shardj/zf1-future", "zf1s/", "zf1/", "diablomedia/zendframework1"},
         .rule = PackageRule{.reason = "Zend Framework 1 reads the types in docblocks as they are written",
                             .marker = "Zend_Server_Reflection",
                             .covers_phpdoc = true}},
        {.packages = {"laminas/laminas-soap", "laminas/laminas-server", "laminas/laminas-xmlrpc", "laminas/laminas-json-server",
                      "zendframework/zend-soap", "zendframework/zend-server", "zendframework/zend-xmlrpc"},
         .rule = PackageRule{.reason = "Laminas's servers read the types in docblocks as they are written",
                             .covers_phpdoc = true}},
        {.packages = {"netresearch/jsonmapper", "apimatic/jsonmapper"},
         .rule = PackageRule{.reason = "JsonMapper reads docblocks without imports",
                             .covers_phpdoc = true}},
    };
    return frameworks;
}

// clang-format on

}  // namespace phpfqn
