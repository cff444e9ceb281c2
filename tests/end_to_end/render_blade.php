<?php
// Prints the page that Laravel renders from views/page.blade.php in the current folder.

use Illuminate\Container\Container;
use Illuminate\Contracts\Foundation\Application;
use Illuminate\Contracts\View\Factory as FactoryContract;
use Illuminate\Events\Dispatcher;
use Illuminate\Filesystem\Filesystem;
use Illuminate\View\Compilers\BladeCompiler;
use Illuminate\View\Engines\CompilerEngine;
use Illuminate\View\Engines\EngineResolver;
use Illuminate\View\Factory;
use Illuminate\View\FileViewFinder;

require 'Illuminate/View/autoload.php';
require 'classes.php';

$files = new Filesystem();
$compiler = new BladeCompiler($files, '../compiled', shouldCache: false);
$compiler->directive('money', fn ($amount) => "<?php echo '$', $amount; ?>");
$engines = new EngineResolver();
$engines->register('blade', fn () => new CompilerEngine($compiler, $files));
$factory = new Factory($engines, new FileViewFinder($files, ['views']), new Dispatcher());

$container = Container::getInstance();
$factory->setContainer($container);
$container->instance(FactoryContract::class, $factory);
$container->instance('view', $factory);
$container->instance(Application::class, new class {
    public function getNamespace()
    {
        return 'App\\';
    }
});

echo $factory->make('page')->render();
