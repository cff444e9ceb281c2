"""Laravel renders the same page before and after a rewrite, and the server treats a template as code."""

import unittest

import test_server
from support import CHECKOUT, HAS_PHP_86, PHP_86, ProjectTest

CLASSES = r"""<?php
namespace { class Crate { const A = 'global'; } }
namespace App { class Crate { const A = 'crate'; static function all() { return [1, 2]; } } }
namespace App\Parts { class Mast { const A = 'mast', LAYOUT = 'layout'; } function hoist($a) { return "<$a>"; } }
namespace Lib { class Ship { const A = 'ship'; } const LIMIT = 2; }
"""
PAGE = r"""@extends(Mast::LAYOUT)
@section('body')
{{ Crate::A }} above the import
@use('Lib\Unused')
@use('App\Parts\{Mast, Sail}')
@use(App\Crate)
@php
    use function App\Parts\hoist;
@endphp

@use('const Lib\LIMIT', 'MOST')
<p title="Crate::A">{{ Crate::A }} {!! hoist(Mast::A) !!} @{{ Crate::A }} {{-- {{ Crate::A }} --}}</p>
@foreach (Crate::all() as $each) {{ $each }} @endforeach
@for ($i = 0; $i < MOST; $i++) {{ \Lib\Ship::A }} @endfor
<x-label :size="Crate::A" text="Crate::A {{ Mast::A }}" ::live="Crate.A" />
@money(Mast::A) mail@if.example @@if(Crate::A)
@verbatim {{ Crate::A }} <?= Crate::A ?> @endverbatim
@endsection
"""


@unittest.skipUnless(HAS_PHP_86, "it needs PHP 8.6 with Laravel")
class Rendering(ProjectTest):
    def render(self):
        return self.sh(f"{PHP_86} -d display_errors=stderr {CHECKOUT}/tests/end_to_end/render_blade.php").stdout

    def test_each_mode_and_a_move_leave_the_page_as_it_is(self):
        self.write("views/layout.blade.php", "<main>@yield('body')</main>")
        self.write("views/components/label.blade.php", "<label {{ $attributes }}></label>")
        commands = [f"--blade --mode {mode} views" for mode in ("qualify", "normalize", "shorten")]
        for command in [*commands, "--move App/Crate Stock/Box --move 'App/Parts/*' 'Rig/*'"]:
            self.write("classes.php", CLASSES)
            self.write("views/page.blade.php", PAGE)
            before = self.render()
            self.assertIn('<label size="crate" text="Crate::A mast"', before)
            self.sh(f"phpfqn --in-place {command}")
            self.assertNotEqual(self.read("views/page.blade.php"), PAGE)
            self.assertEqual(self.render(), before, command)


class Server(test_server.ServerTest):
    def setUp(self):
        super().setUp()
        self.write("phpfqn.toml", 'blade = true\nmode = "normalize"\nunknown = true')
        self.write("src/Crate.php", "<?php namespace App; class Crate {}")
        self.write("a.blade.php", "@use('App\\Crate')\n<p>{{ Crate::A }} {{ new Door }}</p>\n")
        self.start()
        self.open("a.blade.php")
        self.document = {"uri": self.uri("a.blade.php")}

    def test_a_template_gets_a_diagnostic_and_its_fix(self):
        (found,) = self.client.request("textDocument/diagnostic", {"textDocument": self.document})["result"]["items"]
        self.assertEqual(found["range"]["start"], {"line": 1, "character": 25})
        params = {"textDocument": self.document, "range": found["range"], "context": {"diagnostics": [found]}}
        fix = self.client.request("textDocument/codeAction", params)["result"][0]
        fixed = test_server.applied(self.read("a.blade.php"), fix["edit"]["documentChanges"][0]["edits"])
        self.assertEqual(fixed.splitlines()[:2], ["@use('App\\Crate')", "@use('Lib\\Door')"])

    def test_a_rename_starts_from_a_template(self):
        params = {"textDocument": self.document, "position": {"line": 1, "character": 7}, "newName": "Box"}
        changes = self.client.request("textDocument/rename", params)["result"]["documentChanges"]
        (edits,) = [
            each["edits"] for each in changes if each.get("textDocument", {}).get("uri") == self.document["uri"]
        ]
        renamed = test_server.applied(self.read("a.blade.php"), edits)
        self.assertEqual(renamed, "@use('App\\Box')\n<p>{{ Box::A }} {{ new Door }}</p>\n")
