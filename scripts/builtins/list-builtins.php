<?php

// Prints a "kind name" line for each built-in symbol of the PHP that runs it, and a "references name mask" line for
// each function that takes arguments by reference. Must run on PHP 7.4, and under a web server.

declare(strict_types=1);

foreach (get_loaded_extensions() as $name) {
    $extension = new ReflectionExtension($name);
    $symbols = [
        'classes' => $extension->getClassNames(),
        'interfaces' => array_filter($extension->getClassNames(), 'interface_exists'),
        'constants' => preg_grep('/^\w/', array_keys($extension->getConstants())), // APCu hides one behind a NUL.
    ];
    foreach ($symbols as $kind => $names) {
        foreach ($names as $symbol) {
            echo "$kind $symbol\n";
        }
    }
}

foreach (get_defined_functions()['internal'] as $function) {
    $mask = 0;
    foreach ((new ReflectionFunction($function))->getParameters() as $position => $parameter) {
        $mask |= $parameter->isPassedByReference() ? ($parameter->isVariadic() ? -1 : 1) << $position : 0;
    }
    echo "functions $function\n", $mask ? sprintf("references %s 0x%X\n", $function, $mask & 0xFFFFFFFF) : '';
}

// The command line defines these outside any extension.
foreach (['STDIN', 'STDOUT', 'STDERR'] as $stream) {
    echo defined($stream) ? "constants $stream\n" : '';
}
