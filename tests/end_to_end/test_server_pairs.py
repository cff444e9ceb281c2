"""Features of the language server that must hold together: saving, renaming, merging and several roots."""

from test_server import ABLE, HEAD, PUSH
from test_server_editing import EditingTest

SAVE = "source.fixAll.phpfqn"
CRATE = HEAD + "class Crate {}\n"


class PairTest(EditingTest):
    def result_of(self, kind, name):
        return next(iter(self.actions(name, "php", kind).values()), self.texts[name])

    def refusal(self, name):
        params = {"textDocument": {"uri": self.uri(name)}, "mode": "qualify"}
        return self.client.request("phpfqn/rewrite", params)["error"]["message"]


class Saving(PairTest):
    def test_it_keeps_the_unused_imports_that_no_quick_fix_could_bring_back(self):
        self.write("lib/money.php", "<?php namespace Money; class Exception {} function count() {} function sum() {}")
        kept = "use Host\\Absent;\nuse Lib\\Door as Gate;\nuse Lib\\Key;\nuse Money\\Exception;\n"
        text = f"<?php\n\n{kept}use Lib\\Timeout;\n\nuse function Money\\count;\nuse function Money\\sum;\n\necho 1;\n"
        self.start()
        self.open("a.php", text)
        self.assertEqual(self.result_of(SAVE, "a.php"), f"<?php\n\n{kept}\nuse function Money\\count;\n\necho 1;\n")
        self.assertEqual(self.result_of("source.organizeImports", "a.php"), "<?php\n\necho 1;\n")

    def test_it_keeps_all_imports_of_an_unmerged_file(self):
        text = HEAD + "use Lib\\Door;\n\necho 1;\n"
        self.write("src/a.php", text)
        self.git_init()
        self.sh("git add -A && git commit -qm one --allow-empty && git checkout -qb side")
        self.sh("sed -i s/1/2/ src/a.php && git commit -qam two && git checkout -q -")
        self.sh("sed -i s/1/3/ src/a.php && git commit -qam three && ! git merge side")
        self.start()
        self.open("src/a.php", text)
        self.assertEqual(self.result_of(SAVE, "src/a.php"), text)
        self.assertNotIn("Door", self.result_of("source.organizeImports", "src/a.php"))
        self.sh("git add -A")
        self.assertNotIn("Door", self.result_of(SAVE, "src/a.php"))

    def test_the_save_that_follows_a_rename_fixes_nothing(self):
        self.write("src/Crate.php", CRATE)
        self.write("src/a.php", HEAD + "use Lib\\Door;\n\nnew Crate;\n")
        self.start()
        self.open("src/a.php")
        self.change("src/a.php", self.rename("src/a.php", "Crate", "Box")["src/a.php"])
        self.rename_file("lib", "library")
        self.assertIn("Door", self.result_of(SAVE, "src/a.php"))
        self.client.notify("textDocument/didSave", {"textDocument": {"uri": self.uri("src/a.php")}})
        self.assertNotIn("Door", self.result_of(SAVE, "src/a.php"))


class Typing(PairTest):
    def test_a_list_of_edits_gives_the_text_that_the_editor_has(self):
        self.start()
        self.open("a.php", "<?php\r\nuse Lib\\Door;\r\nnew Dear;\r\n")
        edits = [
            ((2, 5), (2, 7), "oo"),
            ((0, 5), (1, 0), "\n\n\n"),
            ((9, 0), (9, 0), "new Nope;"),
            ((1, 0), (2, 0), ""),
        ]
        changes = [
            {"range": {"start": {"line": a, "character": b}, "end": {"line": c, "character": d}}, "text": text}
            for (a, b), (c, d), text in edits
        ]
        document = {"uri": self.uri("a.php"), "version": 2}
        self.client.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})
        (finding,) = self.ask("diagnostic", "a.php")["items"]
        self.assertEqual(finding["range"]["start"], {"line": 4, "character": 4})


class Renaming(PairTest):
    def setUp(self):
        super().setUp()
        self.write("src/Crate.php", CRATE)

    def test_the_command_that_a_refusal_gives_quotes_its_paths(self):
        self.write("composer.json", """{"autoload": {"psr-4": {"App\\\\": "Ann's/"}}}""")
        (self.root / "src").rename(self.root / "Ann's")
        self.write("old.php", (HEAD + "new Crate;\necho 'Grüße';\n").encode("latin-1"))
        self.start()
        self.assertEqual(self.rename_file("Ann's/Crate.php", "Ann's/Box.php"), {})
        self.assertIn(r"--move 'Ann'\''s/Crate.php' 'Ann'\''s/Box.php'", self.shown())

    def test_a_file_that_is_not_utf_8_refuses_it_and_the_command_works(self):
        self.write("src/old.php", (HEAD + "new Crate;\necho 'Grüße';\n").encode("latin-1"))
        self.start()
        self.open("src/Crate.php")
        position = self.at("src/Crate.php", "Crate")
        self.assertIn("range", self.ask("prepareRename", "src/Crate.php", position=position))
        self.assertEqual(self.rename_file("src/Crate.php", "src/Box.php"), {})
        self.assertIn("--move src/Crate.php src/Box.php", self.shown())
        self.open("src/old.php", HEAD + "new Crate;\necho 'Gr\ufffd\ufffde';\n")
        refusal = self.ask("rename", "src/Crate.php", position=position, newName="Box")
        self.assertRegex(refusal, "^src/old.php: the file is not UTF-8")
        self.sh(refusal.partition("run: ")[2])
        self.assertEqual((self.root / "src/old.php").read_text("latin-1"), HEAD + "new Box;\necho 'Grüße';\n")

    def test_folders_are_made_only_for_an_editor_that_cannot(self):
        for editor, folder, is_made in (("Visual Studio Code", "One", False), ("helix", "Two", True)):
            self.start(clientInfo={"name": editor})
            self.open("src/Crate.php")
            self.rename("src/Crate.php", "Crate", f"App/{folder}/Crate")
            self.assertEqual((self.root / "src" / folder).exists(), is_made)

    def test_a_prefix_that_is_only_measured_gives_no_warning(self):
        self.write("load.php", "<?php substr($a, strlen('App\\\\')); str_starts_with($a, 'App\\\\');")
        self.write("src/a.php", HEAD + "new Crate;")
        self.start()
        self.open("src/Crate.php")
        self.rename("src/Crate.php", "Crate", "Box")
        self.assertEqual(self.shown(), "")
        self.rename("src/Crate.php", "Crate", "Other/Box")
        self.assertIn("load.php:1:26: App may lead to", self.shown())


class Messages(PairTest):
    def test_each_cause_of_a_refusal_has_its_own(self):
        self.write("phpfqn.toml", "exclude = ['made']")
        self.write("broken/phpfqn.toml", "\nmod = 1")
        self.write("gone.php")
        causes = {
            "made/a.php": "`exclude`",
            "vendor/a/b/c.php": "dependency",
            "a.blade.php": "`blade = true`",
            "git:/a.php": "only a view",
            "broken/a.php": "phpfqn.toml:2",
            "gone.php": "deleted",
        }
        self.start()
        for name in causes:
            self.open(name, HEAD)
        self.open("bad.php", "<?php\nnew;")
        self.codes("gone.php")
        (self.root / "gone.php").unlink()
        causes |= {"closed.php": "has not told", "bad.php": "bad.php:2:"}
        for name, words in causes.items():
            message = self.refusal(name)
            self.assertEqual([each for each in causes.values() if each in message], [words], message)

    def test_a_broken_configuration_is_marked_and_shown_once(self):
        self.start(ABLE)
        self.open("a.php", HEAD)
        for text, lines in (("\nmod = 1", [1]), ("\n\nmode = ", [2]), ("", []), ("m", [0])):
            self.write("phpfqn.toml", text)
            self.client.notify("textDocument/didSave", {"textDocument": {"uri": self.uri("phpfqn.toml")}})
            marks = self.client.next_params(PUSH, uri=self.uri("phpfqn.toml"))["diagnostics"]
            self.assertEqual([each["range"]["start"]["line"] for each in marks], lines)
        self.assertEqual(len(self.sent("window/showMessage")), 1)

    def test_a_baseline_holds_and_its_changes_apply_at_once(self):
        self.write("phpfqn.toml", "mode = 'none'\nbaseline = 'known.txt'")
        self.write("known.txt", "Aws\\Client\n")
        self.start()
        self.open("a.php", "<?php new Aws\\Client;")
        self.assertEqual(self.codes("a.php"), [])
        self.write("known.txt", "")
        self.assertEqual(self.codes("a.php"), ["unknown-name"])

    def test_with_several_roots_the_active_one_counts(self):
        for root in ("one", "two"):
            self.write(f"{root}/composer.json", "{}")
            self.write(f"{root}/src/Only.php", f"<?php class Only{root.title()} {{}}")
        self.write("two/notes.md", "See OnlyTwo.")
        self.start(workspaceFolders=[{"uri": self.uri(each), "name": each} for each in ("one", "two")])
        self.open("one/src/Only.php")
        self.open("two/src/Only.php")
        self.open("untitled:Untitled-1", "<?php new OnlyTwo;")
        self.assertIn("untitled:Untitled-1", self.rename("two/src/Only.php", "OnlyTwo", "Other"))
        self.assertRegex(self.shown(), "^notes.md:1:5")
