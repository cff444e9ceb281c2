"""The language server through a day's editing: copies, undo, changes of branch and unsaved buffers."""

import json
import os
import shutil
import subprocess
import time

from support import posix_only
from test_server import ABLE, PULLING, Client, ServerTest

CART, USER, SHOP, MAILER = "src/Model/Cart.php", "src/Model/User.php", "src/Http/Shop.php", "src/Mail/Mailer.php"
SERVICES = "config/services.yaml"
FILES = {
    CART: "<?php\n\nnamespace App\\Model;\n\nclass Cart\n{\n    public ?User $owner = null;\n}\n",
    USER: "<?php\n\nnamespace App\\Model;\n\nclass User\n{\n    public Cart $cart;\n}\n",
    MAILER: "<?php\n\nnamespace App\\Mail;\n\nuse App\\Model\\User;\n\nclass Mailer\n{\n    public User $to;\n}\n",
    SHOP: "<?php\n\nnamespace App\\Http;\n\nuse App\\Model\\User;\nuse App\\Model\\Cart;\n\n"
    "class Shop\n{\n    public function buy(User $user): Cart\n    {\n        new Mailer();\n    }\n}\n",
    SERVICES: "arguments: [App\\Model\\Cart, App\\Model\\User]\n",
}
PREFERRING = {
    **PULLING,
    "textDocument": {
        **PULLING["textDocument"],
        "codeAction": {"codeActionLiteralSupport": {}, "isPreferredSupport": True},
    },
}


class EditingTest(ServerTest):
    def setUp(self):
        super().setUp()
        for name, text in FILES.items():
            self.write(name, text)

    def start(self, capabilities=PULLING, arguments=(), **params):
        self.client = Client([str(self.scratch / "bin/phpfqn"), "--server", *arguments], self.scratch, self.env)
        self.addCleanup(self.client.close)
        params = {"capabilities": capabilities, "rootUri": self.uri(""), **params}
        self.assertIn("result", self.client.request("initialize", params))
        self.client.notify("initialized", {})

    def rename(self, name, word, new_name):
        edit = self.ask("rename", name, position=self.at(name, word), newName=new_name)
        self.assertIsInstance(edit, dict)
        return self.results(edit)

    def rename_file(self, old, new):
        files = [{"oldUri": self.uri(old), "newUri": self.uri(new)}]
        return self.results(self.client.request("workspace/willRenameFiles", {"files": files})["result"] or {})

    def raw_actions(self, name, word):
        cursor = self.at(name, word)
        context = {"diagnostics": [], "only": ["quickfix"]}
        return self.ask("codeAction", name, range={"start": cursor, "end": cursor}, context=context)

    def fixes(self, name, word):
        return {each["title"]: self.results(each["edit"]) for each in self.raw_actions(name, word)}

    def sent(self, method):
        return [each.get("params") for each in self.client.passed if each.get("method") == method]

    def shown(self):
        return "\n".join(each["message"] for each in self.sent("window/showMessage"))


class NeverAWrongEdit(EditingTest):
    def test_renaming_the_file_of_a_copy_leaves_the_original(self):
        self.write("src/Model/Cart copy.php", FILES[CART])
        self.start()
        results = self.rename_file("src/Model/Cart copy.php", "src/Model/Wishlist.php")
        self.assertEqual(results, {"src/Model/Cart copy.php": FILES[CART].replace("Cart", "Wishlist")})

    def test_a_rename_waits_until_the_map_of_composer_is_saved(self):
        manifest = self.read("composer.json")
        self.start()
        self.open("composer.json", manifest.replace("App", "Acme"))
        self.assertEqual(self.rename_file(CART, "src/Mail/Cart.php"), {})
        self.assertIn("save this file first", self.shown())
        self.write("composer.json", manifest.replace("App", "Acme") + "\n")
        self.assertIn("namespace Acme\\Mail;", self.rename_file(CART, "src/Mail/Cart.php")[CART])

    def test_renaming_the_class_in_a_copy_leaves_the_original(self):
        self.write("src/Model/Wishlist.php", FILES[CART])
        self.start()
        self.open("src/Model/Wishlist.php")
        results = self.rename("src/Model/Wishlist.php", "Cart", "Wishlist")
        self.assertEqual(results, {"src/Model/Wishlist.php": FILES[CART].replace("Cart", "Wishlist")})

    def test_a_second_rename_lists_a_buffer_that_the_server_does_not_hear_of(self):
        self.start()
        self.open(SHOP)
        self.assertIn("App\\Model\\Basket", self.rename(SHOP, "Cart", "Basket")[SERVICES])
        self.assertNotIn(SERVICES, self.rename(SHOP, "User", "Member"))
        self.assertIn("services.yaml:1:", self.shown())

        self.write(SERVICES, "arguments: [App\\Model\\Basket, App\\Model\\User]\n")
        saved = self.rename(SHOP, "User", "Member")[SERVICES]
        self.assertEqual(saved, "arguments: [App\\Model\\Basket, App\\Model\\Member]\n")

    def test_an_editor_that_syncs_configuration_gets_edits_for_its_buffer(self):
        self.start(initializationOptions={"syncsConfiguration": True})
        registered = self.client.next_params("client/registerCapability")["registrations"]
        self.assertIn("textDocument/didOpen", [each["method"] for each in registered])
        self.open(SHOP)
        self.texts[SERVICES] = "# unsaved\n" + FILES[SERVICES]
        document = {"uri": self.uri(SERVICES), "languageId": "yaml", "version": 1, "text": self.texts[SERVICES]}
        self.client.notify("textDocument/didOpen", {"textDocument": document})
        result = self.rename(SHOP, "Cart", "Basket")[SERVICES]
        self.assertEqual(result, self.texts[SERVICES].replace("Cart", "Basket"))
        self.assertEqual(self.codes(SERVICES), [])

    def test_a_deleted_file_that_is_still_open_is_neither_edited_nor_in_the_way(self):
        deleted = "src/Model/Basket.php"
        self.write(deleted, FILES[CART].replace("Cart", "Basket"))
        self.start()
        self.open(SHOP)
        self.open(deleted)
        (self.root / deleted).unlink()
        self.client.notify("workspace/didChangeWatchedFiles", {"changes": [{"uri": self.uri(deleted), "type": 3}]})
        self.assertNotIn(deleted, self.rename(SHOP, "User", "Member"))
        self.assertEqual(self.rename(SHOP, "Cart", "Basket")[CART, "moves"], deleted)

    def test_the_old_side_of_a_diff_is_not_edited(self):
        self.start()
        self.open(SHOP)
        self.open(f"git:{self.root}/{SHOP}?ref", FILES[SHOP])
        self.open(f"fugitive://{self.root}/.git//0/{SHOP}", FILES[SHOP])
        results = self.rename(SHOP, "Cart", "Basket")
        self.assertEqual(set(results), {SHOP, CART, USER, SERVICES, (CART, "moves")})

    def test_saving_leaves_dependencies_and_excluded_files_alone(self):
        self.write("phpfqn.toml", 'mode = "normalize"\nexclude = ["generated"]\n')
        self.start()
        for name, count in (("vendor/a/b/c.php", 0), ("generated/c.php", 0), ("src/c.php", 1)):
            self.write(name, "<?php\nuse App\\Model\\Cart;\n")
            self.open(name)
            self.assertEqual(len(self.ask("formatting", name)), count, name)
            self.assertEqual(len(self.actions(name, "Cart", only="source.fixAll")), count, name)

    def test_matching_the_path_imports_nothing_from_the_wrong_namespace(self):
        self.start()
        self.open(CART, FILES[CART].replace("Model", "Modle"))
        fix = self.fixes(CART, "Cart")["Make the namespace and the name match the path"]
        self.assertEqual(fix, {CART: FILES[CART]})

    def test_a_rename_in_a_nested_package_covers_the_whole_project(self):
        tax = "packages/tax/src/Rate.php"
        self.write("packages/tax/composer.json", json.dumps({"autoload": {"psr-4": {"Tax\\": "src/"}}}))
        self.write(tax, "<?php\nnamespace Tax;\nclass Rate {}\n")
        self.write("src/price.php", "<?php new Tax\\Rate;")
        self.start()
        self.open(tax)
        results = self.rename(tax, "Rate", "Duty")
        self.assertEqual(results["src/price.php"], "<?php new Tax\\Duty;")
        self.assertEqual(results[tax, "moves"], "packages/tax/src/Duty.php")

    def test_a_rename_reads_a_folder_that_was_made_anew(self):
        self.start()
        self.open(SHOP)
        before = self.rename(SHOP, "User", "Member")
        self.write(SERVICES, FILES[SERVICES] + "\n")
        shutil.copytree(self.root / "src/Mail", self.root / "copy")
        shutil.rmtree(self.root / "src/Mail")
        (self.root / "copy").rename(self.root / "src/Mail")
        self.assertEqual(self.rename(SHOP, "User", "Member")[MAILER], before[MAILER])

    def test_the_folder_exists_before_the_editor_moves_a_file_into_it(self):
        self.start()
        self.assertIn("namespace App\\Orders;", self.rename_file(CART, "src/Orders/Cart.php")[CART])
        self.assertTrue((self.root / "src/Orders").is_dir())


class AlwaysAWayForward(EditingTest):
    def test_unsorted_imports_have_a_fix(self):
        self.start()
        self.open(SHOP)
        self.assertIn(
            "use App\\Model\\Cart;\nuse App\\Model\\User;",
            self.fixes(SHOP, "use App\\Model\\User")["Sort and format the imports"][SHOP],
        )

    def test_each_suggestion_has_a_fix_and_the_unknown_name_is_never_imported(self):
        self.start()
        self.open("src/a.php", "")
        for code, word, wanted in (
            ("use App\\Old\\Mailer;\nnew Mailer;", "Old", "use App\\Mail\\Mailer;"),
            ("use App\\Model\\User;\nnew Usr(User::class);", "Usr", "new User("),
            ("new \\App\\Mail\\Mialer;", "Mialer", "Mailer;"),
            ("use App\\Model\\cart;\nnew Cart;", "cart", "use App\\Model\\Cart;"),
        ):
            self.change("src/a.php", f"<?php\nnamespace App;\n{code}\n")
            fixes = self.actions("src/a.php", word)
            self.assertIn(wanted, "".join(fixes.values()))
            self.assertEqual([title for title in fixes if title.startswith("Import") and word in title], [])

    def test_a_copy_can_take_the_name_of_its_file(self):
        self.write("src/Model/Wishlist.php", FILES[CART])
        self.start()
        self.open("src/Model/Wishlist.php")
        wanted = {"src/Model/Wishlist.php": FILES[CART].replace("Cart", "Wishlist")}
        self.assertIn(wanted, self.fixes("src/Model/Wishlist.php", "Cart").values())

    def test_a_fix_is_preferred_only_if_it_has_no_equal(self):
        self.start(PREFERRING)
        self.open("src/a.php", "<?php\nnamespace App;\nnew Key;\nnew Door;\n")
        for word, preferred in (("Key", []), ("Door", ["Import Lib\\Door"])):
            actions = self.raw_actions("src/a.php", word)
            self.assertEqual([each["title"] for each in actions if each.get("isPreferred")], preferred)

    def test_a_namespace_is_renamed(self):
        self.start()
        self.open(CART)
        results = self.rename(CART, "Model", "App/Domain")
        self.assertEqual(results[USER, "moves"], "src/Domain/User.php")
        self.assertEqual(results[MAILER], FILES[MAILER].replace("Model", "Domain"))

    def test_an_imported_namespace_is_renamed_as_it_was_prepared(self):
        self.start()
        self.open("src/a.php", "<?php\nnamespace App;\nnew Model\\Cart;\nuse App\\Mail;\n")
        self.assertIn("range", self.ask("prepareRename", "src/a.php", position=self.at("src/a.php", "Mail")))
        self.assertEqual(self.rename("src/a.php", "Mail", "Post")[MAILER, "moves"], "src/Post/Mailer.php")

    def test_an_alias_is_renamed_within_its_file(self):
        text = (
            "<?php\nuse App\\Model\\Cart as Bag;\nuse App\\Model\\User;\n/** @var Bag $a */\n$a = new Bag(new User);\n"
        )
        self.start()
        self.open("a.php", text)
        self.assertEqual(self.rename("a.php", "Bag", "Sack"), {"a.php": text.replace("Bag", "Sack")})
        self.assertIsInstance(self.ask("rename", "a.php", position=self.at("a.php", "Bag"), newName="User"), str)

    def test_what_no_rename_can_change_is_refused_at_once(self):
        self.write("vendor/a/b/Theirs.php", "<?php class Theirs {}")
        self.start()
        self.open("a.php", "<?php new Theirs(strlen($text));")
        for word, reason in (("Theirs", "a dependency"), ("strlen", "belongs to PHP")):
            self.assertIn(reason, self.ask("prepareRename", "a.php", position=self.at("a.php", word)))
        self.assertIsNone(self.ask("prepareRename", "a.php", position=self.at("a.php", "text")))

    def test_without_a_map_a_class_follows_its_file_or_a_message_says_why_not(self):
        (self.root / "composer.json").unlink()
        self.start()
        self.assertIn("class Basket", self.rename_file(CART, "src/Model/Basket.php")[CART])
        self.assertEqual(self.rename_file(CART, "src/Model/my-cart.php"), {})
        self.assertIn("no class can be called 'my-cart'", self.shown())

    def test_diagnostics_stay_while_the_buffer_does_not_parse(self):
        self.start()
        self.open(SHOP)
        codes = self.codes(SHOP)
        self.assertIn("unknown-name", codes)
        self.change(SHOP, FILES[SHOP].replace("new Mailer();", "new Mailer(); if ("))
        self.assertEqual(self.codes(SHOP), codes)

    def test_a_change_on_disk_is_noticed_without_a_watcher(self):
        self.start(ABLE)
        self.open(MAILER)
        self.assertEqual(self.client.next_params("textDocument/publishDiagnostics")["diagnostics"], [])
        (self.root / USER).unlink()
        while not (diagnostics := self.client.next_params("textDocument/publishDiagnostics")["diagnostics"]):
            pass
        self.assertIn("App\\Model\\User", diagnostics[0]["message"])

    def test_only_a_save_that_changes_the_diagnostics_refreshes_them(self):
        self.start({**PULLING, "workspace": {"diagnostics": {"refreshSupport": True}}})
        self.open(MAILER)
        self.codes(MAILER)
        self.client.passed.clear()
        for _ in range(5):
            self.client.notify("textDocument/didSave", {"textDocument": {"uri": self.uri(MAILER)}})
            self.codes(MAILER)
        self.assertEqual(self.sent("workspace/diagnostic/refresh"), [])
        self.open(USER, FILES[USER].replace("class User", "class Member"))
        self.codes(USER)
        self.assertEqual(len(self.sent("workspace/diagnostic/refresh")), 1)

    def test_the_requests_of_the_extension(self):
        self.start()
        self.open(MAILER)
        document = {"textDocument": {"uri": self.uri(MAILER)}}
        edits = self.client.request("phpfqn/rewrite", {**document, "mode": "qualify"})["result"]
        self.assertIn("public \\App\\Model\\User $to;", self.results({"changes": {self.uri(MAILER): edits}})[MAILER])
        self.assertEqual(self.client.request("phpfqn/rewrite", {**document, "mode": "odd"})["error"]["code"], -32602)
        start = {"line": 0, "character": 0}
        target = self.client.request("phpfqn/prepareMove", {**document, "position": start})["result"]
        self.assertEqual(target["name"], "App\\Mail\\Mailer")


class Protocol(EditingTest):
    @posix_only  # A program under wine cannot see the processes of Linux.
    def test_the_server_ends_with_the_editor(self):
        for is_by_option in (False, True):
            editor = subprocess.Popen(["cat"], stdin=subprocess.PIPE)
            if is_by_option:
                self.start(arguments=["--stdio", f"--clientProcessId={editor.pid}"])
            else:
                self.start(processId=editor.pid)
            editor.communicate()
            self.assertEqual(self.client.process.wait(60), 1)

    def test_the_server_stays_while_the_editor_runs(self):
        self.start(processId=os.getpid())
        time.sleep(1.5)  # It looks once a second.
        self.assertIsNone(self.client.request("shutdown", None)["result"])

    def test_no_fix_is_preferred_for_an_editor_that_did_not_ask(self):
        self.start()
        self.open(SHOP)
        self.assertEqual({"isPreferred" in each for each in self.raw_actions(SHOP, "Mailer")}, {False})

    def test_the_root_path_serves_if_there_is_nothing_else(self):
        (self.root / "composer.json").unlink()
        self.start(rootUri=None, rootPath=str(self.root))
        self.open(SHOP)
        self.assertIn("Import App\\Mail\\Mailer", self.actions(SHOP, "Mailer"))

    def test_an_unknown_command_is_a_bad_parameter(self):
        self.start()
        self.assertEqual(self.client.request("workspace/executeCommand", {"command": "other"})["error"]["code"], -32602)
