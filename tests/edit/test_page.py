"""The page in Chromium, as an engineer uses it."""

import re
import shutil
from base64 import b64encode
from datetime import UTC, datetime, timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from playwright.sync_api import expect, sync_playwright

import calcdoc
from calcdoc.assets import EXAMPLES
from calcdoc.edit.changes import tables_of
from tests.edit.asking import PROJECT
from tests.render.review.browser import DESK, launch

PASSPHRASE = "open sesame"
PATIENCE = 60_000
DROP = """([name, content]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0))], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        yield launch(playwright)
    expect.set_options(timeout=None)


@pytest.fixture
def page(browser, address):
    """Any error, or a request to anywhere else, fails the test."""
    faults = []
    context = browser.new_context(viewport=DESK)
    context.set_default_timeout(PATIENCE)
    context.on("weberror", lambda error: faults.append(error.error))
    context.on("console", lambda message: faults.append(message.text))
    context.on("request", lambda sent: sent.url.startswith((address, "data:")) or faults.append(sent.url))
    yield context.new_page()
    context.close()
    assert faults == []


def press(within, name):
    within.get_by_role("button", name=name, exact=True).click()


def group(page, name):
    return page.get_by_role("group", name=name, exact=True)


def part(page, name):
    return page.locator(".part", has=page.get_by_text(name, exact=True))


def add(page, owner, key):
    page.get_by_label(f"More for {owner}").select_option(key)
    press(page, f"Add to {owner}")


def fill(within, values):
    for label, value in values.items():
        within.get_by_label(label).fill(value)


def own_key(path):
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Example Engineer")])
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(1), now + timedelta(400))
    usage = x509.KeyUsage(True, True, False, False, False, False, False, False, False)
    certificate = builder.add_extension(usage, critical=True).sign(key, hashes.SHA256())
    encryption = serialization.BestAvailableEncryption(PASSPHRASE.encode())
    path.write_bytes(pkcs12.serialize_key_and_certificates(b"", key, certificate, None, encryption))
    return path


def test_from_an_empty_folder_to_a_signed_package_that_verifies(page, address, folder, caplog, capfd):
    page.goto(address)
    press(page, "Start from nothing")
    expect(page.get_by_label("Name", exact=True)).to_be_focused()
    page.get_by_label("Code", exact=True).select_option("ACI 318-19")
    page.get_by_label("Status").select_option("issued")
    press(page, "Add the first connection")
    fill(group(page, "Column"), {"Size along x": "18 in", "Size along y": "18 in"})
    fill(group(page, "Slab"), {"Thickness": "8 in", "Effective depth": "6.5 in", "Concrete strength": "4000"})
    fill(group(page, "Load 1"), {"Shear": "130.5 kip"})
    expect(page.get_by_label("Concrete strength")).to_have_accessible_description(re.compile("has no unit"))
    page.get_by_label("Concrete strength").press("End")
    page.keyboard.type(" psi")

    # 130,500 lb / (98 × 6.5 in²) = 204.9 psi, against 0.75 × 4√4000 = 189.7 psi.
    expect(part(page, "C1")).to_have_text("C11.08Fail")
    expect(page.locator("#result .outcome")).to_have_text("Fail")
    add(page, "connection", "studs")
    fill(group(page, "Studs"), {"Diameter": "1/2 in", "Yield strength": "51 ksi"})
    expect(part(page, "C1")).to_contain_text("Pass")
    expect(page.locator("#result .outcome")).to_have_text("Pass")

    press(page, "Build")
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("Built, and not signed")
    press(dialog, "Close")
    press(page, "Sign")
    dialog.get_by_label("Your key").set_input_files(own_key(folder.parent / "own.p12"))
    for passphrase, outcome in (("wrong", "own.p12: "), (PASSPHRASE, "Signed as engineer by Example Engineer")):
        dialog.get_by_label("Its passphrase").fill(passphrase)
        press(dialog, "Sign")
        expect(dialog).to_contain_text(outcome)
    expect(dialog.get_by_label("Its passphrase")).to_have_value("")
    press(dialog, "Close")

    signed = folder / "project-package-signed.pdf"
    page.evaluate(DROP, ["sent.pdf", b64encode(signed.read_bytes()).decode()])
    expect(dialog).to_contain_text("sent.pdf verifies.")
    assert calcdoc.verify(signed)
    assert {path.name for path in folder.iterdir()} == {"project.toml", "project-package.pdf", signed.name}
    assert not any(PASSPHRASE.encode() in path.read_bytes() for path in folder.iterdir())
    assert PASSPHRASE not in caplog.text + "".join(capfd.readouterr())
    assert page.evaluate("localStorage.length + sessionStorage.length + document.cookie.length") == 0

    press(dialog, "Close")
    page.get_by_label("Shear").fill("131 kip")
    page.keyboard.press("Control+s")
    expect(page.locator("#saved")).to_have_text("project.toml · saved")
    expect(page.locator("#bench")).not_to_have_class("outdated")
    press(page, "Sign")
    dialog.get_by_label("Package").select_option("project-package.pdf")
    dialog.get_by_label("throw-away").check()
    press(dialog, "Sign")
    expect(dialog).to_contain_text("Build it again", ignore_case=True)


def test_typing_saving_undoing_and_another_editor(page, address, folder):
    file, markup = folder / "project.toml", "<img src=x onerror=alert(1)>"
    file.write_text(PROJECT)
    page.goto(address)
    page.locator("#result").get_by_role("link", name="A2").first.click()
    expect(page.locator("#result .outcome")).to_have_text("Pass")

    # Within the keystroke itself, the earlier result is marked and the verdicts are gone.
    assert page.get_by_label("Mark").evaluate(
        """(field) => {
          field.value = "";
          field.dispatchEvent(new Event("input"));
          const shown = (selector) => document.querySelector(selector).checkVisibility({ visibilityProperty: true });
          return [shown("#working"), shown(".part .verdict")];
        }"""
    ) == [True, False]
    expect(page.locator("#result")).to_contain_text("No results yet")
    page.get_by_label("Mark").press_sequentially(markup)
    expect(page.locator("#result h1")).to_contain_text(markup)
    press(page, "Save")
    expect(page.locator("#saved")).to_have_text("project.toml · saved")
    assert file.read_text() == PROJECT.replace('"A2"', f'"{markup}"')

    page.keyboard.press("Control+z")
    expect(page.get_by_label("Mark")).to_have_value("A2")
    theirs = PROJECT.replace("48 kip", "47 kip")
    file.write_text(theirs)
    press(page, "Save")
    expect(page.locator("#message")).to_contain_text("changed in another program")
    assert file.read_text() == theirs
    press(page, "Load that version")
    expect(page.get_by_label("Shear")).to_have_value("47 kip")
    file.write_text(PROJECT.replace("48 kip", "46 kip"))
    expect(page.get_by_label("Shear")).to_have_value("46 kip")


def test_copies_own_sheets_and_a_pasted_block(page, address, folder):
    (folder / "project.toml").write_text(PROJECT)
    page.goto(address)
    part(page, "B2").click()
    press(page, "Copy")
    expect(part(page, "B2-1")).to_have_text("B2-11.08Fail")
    press(page, "Remove")
    expect(part(page, "B2-1")).to_have_count(0)

    press(page, "Add sheet")
    text = page.get_by_label("Sheet as text")
    sheet = text.input_value()
    text.fill(sheet[:-20])
    expect(page.locator("#result")).to_contain_text("is not valid TOML")
    text.fill(sheet.replace("6 m", "10 m"))
    # 12 × 10² / 8
    expect(page.locator("#result .line[aria-label*='150']").first).to_be_visible()

    press(page, "Import")
    page.get_by_label("block of a spreadsheet").fill("id\tcx (in)\tV (kip)\nC7\t20\t50\n")
    press(page.get_by_role("dialog"), "Import")
    part(page, "C7").click()
    expect(group(page, "Column")).to_contain_text("from pasted.csv, row 2, column B")
    page.get_by_label("Size along x").press_sequentially("24 in")
    expect(part(page, "C7")).to_contain_text("Pass")
    page.get_by_label("Size along x").fill("25 in")
    press(page, "Save")
    expect(page.locator("#saved")).to_have_text("project.toml · saved")
    typed = tables_of((folder / "project.toml").read_text())["connection"]
    assert typed[2:] == [{"id": "C7", "column": {"cx": "25 in"}, "override": True}]


def test_a_click_just_after_a_schedule_changed_keeps_no_old_verdict(page, address, folder):
    (folder / "project.toml").write_text(PROJECT.replace("[defaults]", 'schedule = "columns.csv"\n[defaults]'))
    (folder / "columns.csv").write_text("id,V (kip)\nC7,50\n")
    # A hidden page does not look at the disk, so the click is the first to learn of the change.
    page.add_init_script("Object.defineProperty(document, 'hidden', { value: true })")
    page.goto(address)
    expect(part(page, "C7")).to_contain_text("Pass")
    (folder / "columns.csv").write_text("id,V (kip)\nC7,130.5\n")
    part(page, "A2").click()
    # As in the first test: 204.9 psi against 189.7 psi.
    expect(part(page, "C7")).to_have_text("C71.08Fail")
    expect(group(page, "Load 1")).to_contain_text("such as 100 kip")

    page.get_by_label("Mark").fill("A3")
    expect(part(page, "A3")).to_contain_text("Pass")


def test_a_repeated_sheet_shows_its_worst_use(page, address, folder):
    shutil.copytree(EXAMPLES / "office-library", folder, dirs_exist_ok=True)
    beams = folder / "roof-beams.csv"
    # Ten times the dead load, on a beam that is half used.
    beams.write_text(beams.read_text().replace("B3,IPE 300,7.2,6.5", "B3,IPE 300,7.2,65"))
    page.goto(address)
    expect(part(page, "RB")).to_have_text("RBFail")
    page.locator("#result").get_by_role("link", name="RB/B3").first.click()
    expect(page.get_by_label("Sheet as text")).to_have_value(re.compile('id = "RB"'))


def test_dropped_reactions_offer_their_connections(page, address, folder):
    (folder / "project.toml").write_text(PROJECT)
    rows = ["Joint,OutputCase,CaseType,F3,M1,M2", "Text,Text,Text,Kip,Kip-ft,Kip-ft"]
    rows += [f"{joint},U1,Combination,{shear},0,0" for joint, shear in (("7", 130.5), ("8", 50))]
    page.goto(address)
    expect(part(page, "B2")).to_contain_text("Fail")
    page.evaluate(DROP, ["reactions.csv", b64encode("\n".join(["TABLE:  Joint Reactions", *rows]).encode()).decode()])
    page.get_by_label("U1").check()
    press(page, "Create 2 connections")
    # As in the first test: 204.9 psi against 189.7 psi.
    expect(part(page, "7")).to_have_text("71.08Fail")
    expect(part(page, "8")).to_contain_text("Pass")
