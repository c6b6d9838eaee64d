"""The page of `wofp serve` in headless Chromium. `make test-browser` installs what this needs."""

import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.web.serving import AMBIGUOUS, ENDLESS, GRAMMAR, MARKUP, SUITE, TYPES, UNLIMITED, Running

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
ARGUMENTS = ("--suite", "suite.txt", *UNLIMITED)

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def context():
    with sync_playwright() as playwright:
        chromium = shutil.which("chromium")
        assert chromium, "there is no chromium on the PATH"
        browser = playwright.chromium.launch(executable_path=chromium, args=OFFLINE)
        yield browser.new_context(viewport={"width": 1100, "height": 800})
        browser.close()


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Running(tmp_path_factory.mktemp("served"), *ARGUMENTS) as running:
        yield running


@pytest.fixture
def page(context, server):
    """It may throw nothing, break no policy, and ask no other address."""
    server.reset()
    page, faults, asked = context.new_page(), [], []
    page.on("pageerror", lambda error: faults.append(error.message))
    page.on("console", lambda message: "Policy" in message.text and faults.append(message.text))
    page.on("request", lambda request: asked.append(request.url))
    page.goto(server.address)
    yield page
    page.close()
    assert faults == []
    assert all(url.startswith(f"http://127.0.0.1:{server.port}/") for url in asked)


def say(page, sentence, verdict=None):
    page.get_by_label("Sentence", exact=True).fill(sentence)
    page.keyboard.press("Enter")
    if verdict:
        expect(page.locator("#verdict")).to_contain_text(verdict)


def word(page, text):
    return page.locator(".word").filter(has_text=text)


def open_tab(page, name):
    page.get_by_role("tab", name=name).click()


def test_trees_features_and_meaning(page):
    page.locator("#examples").get_by_role("link", name=AMBIGUOUS).click()
    expect(page.locator("#verdict")).to_contain_text("2 analyses")
    page.get_by_role("button", name="Next analysis").click()
    page.get_by_role("button", name="NP: dogs with stars").click()
    expect(page.locator(".matrix tr")).to_have_text(["NP", "numpl"])
    expect(page.locator(".node")).to_contain_text("phrase extended")
    expect(page.locator('.word[aria-pressed="true"]')).to_have_text(["dogs", "with", "stars"])
    expect(page.locator(".card", has_text="Meaning").locator("svg").first).to_contain_text("stars")
    page.reload()
    expect(page.get_by_role("heading", name="Tree 2 of 2")).to_be_visible()


def test_a_rejection_is_shown_on_the_words_and_mended_by_dragging(page):
    say(page, "Sees Kim dogs.", "rejected")
    expect(word(page, "Sees")).to_have_class(re.compile("faulty"))
    expect(page.locator("#reasons figure").first).to_contain_text("types.wog:1")
    expect(page.locator("#reasons mark").first).to_have_text("subj < self")
    word(page, "Kim").hover()
    page.mouse.down()
    box = word(page, "Sees").bounding_box()
    page.mouse.move(box["x"] + 10, box["y"] + 10, steps=4)
    expect(page.locator("#verdict")).to_contain_text("1 analysis")
    page.mouse.up()
    expect(page.locator("#sentence")).to_have_value("Kim sees dogs.")
    expect(page.locator(".tree svg").first).to_be_visible()
    expect(page.locator(".faulty")).to_have_count(0)
    page.go_back()
    expect(page.locator("#verdict")).to_contain_text("rejected")


def test_the_keyboard_alone(page):
    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    page.keyboard.type("Dogs with stars Kim sees.\n")
    expect(page.locator("#verdict")).to_contain_text("rejected")
    press("Tab", "Tab", "Space", "ArrowRight", "Space", "ArrowRight", "Space")
    press("Shift+ArrowRight", "Shift+ArrowRight")
    expect(page.locator("#sentence")).to_have_value("Kim sees dogs with stars.")
    expect(page.get_by_role("heading", name="Tree 1 of 2")).to_be_visible()
    expect(word(page, "stars")).to_be_focused()
    press("Tab", "Tab", "Tab", "Tab", "ArrowDown")
    expect(page.locator(".node h2")).to_have_text("Features of Kim")
    press("/")
    expect(page.locator("#sentence")).to_be_focused()
    press("Tab", "Tab", "Tab", "ArrowRight")
    expect(page.locator(".step h2")).to_contain_text("Step 1 of")


def test_stepping_through_the_trace(page):
    say(page, "Sees Kim dogs.", "rejected")
    open_tab(page, "Trace")
    page.get_by_role("button", name="Forward").click()
    expect(page.locator(".step h2")).to_contain_text("Step 2 of")
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".step .made .bit")).to_have_text(["1", "0", "0"])
    page.get_by_role("button", name="Next refused step").click()
    expect(page.locator(".step .problem")).to_contain_text("Refused by subj < self")
    expect(page).to_have_url(re.compile(r"view=trace&step=\d"))
    page.get_by_label("Only the word").fill("cats")
    page.keyboard.press("Enter")
    expect(page.locator("#steps")).to_contain_text('cannot trace "cats"')


def test_from_the_suite_to_the_treebank(page, server):
    open_tab(page, "Suite")
    expect(page.locator("#passed")).to_have_text("4 of 5 passed")
    page.get_by_role("button", name="Failed").click()
    expect(page.locator(".items tbody a")).to_have_text(["Kim see dogs."])
    page.get_by_role("button", name="Ambiguous").click()
    page.get_by_role("link", name="choose").first.click()
    page.get_by_role("button", name='Yes: "with stars" is adj of "dogs"').click()
    expect(page.locator("#remaining")).to_contain_text("Decided")
    file = server.folder / "suite.decisions"
    assert "yes attach 4-5 adj 3" in file.read_text()
    page.get_by_role("button", name="Undo").click()
    expect(page.locator("#remaining")).to_contain_text("2 analyses remain")
    assert "attach" not in file.read_text()
    page.get_by_role("link", name="Next ambiguous item").click()
    expect(page.locator("#choose")).to_contain_text('"with friends" is adj of')
    open_tab(page, "Suite")
    (server.folder / "suite.txt").write_text(SUITE + "Dogs see Kim.\n")
    expect(page.locator("#passed")).to_have_text("5 of 6 passed")


def test_sentences_and_grammar_text_stay_text(page):
    say(page, f"Kim sees {MARKUP}", "1 analysis")
    page.get_by_role("button", name=f"NP: {MARKUP}").click()
    expect(page.locator(".node pre")).to_contain_text("<script>alert(1)</script>")
    open_tab(page, "Trace")
    expect(page.locator(".step")).to_contain_text(MARKUP)
    assert page.locator("main img, main script").count() == 0


def test_a_long_parse_can_be_stopped_or_overtaken(page):
    say(page, ENDLESS)
    page.locator("#verdict").get_by_role("button", name="Stop").click()
    page.locator("#verdict").get_by_role("button", name="Try again").click()
    expect(page.locator("#verdict")).to_contain_text("Parsing")
    say(page, AMBIGUOUS, "2 analyses")


def test_a_narrow_screen_never_scrolls_sideways(page):
    page.set_viewport_size({"width": 320, "height": 640})
    say(page, "Kim sees dogs with stars with books with friends.", "analyses")
    page.locator('[data-node="0"]').click()
    shown = {"Analysis": ".node", "Trace": ".step", "Choose": ".question", "Suite": ".items"}
    for name, part in (shown | {"Grammar": ".card"}).items():
        open_tab(page, name)
        expect(page.get_by_role("tabpanel").locator(part).first).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") == 320, name


def test_the_page_follows_a_save(page, server):
    say(page, "Sees Kim dogs.", "rejected")
    (server.folder / "grammar.wog").write_text(GRAMMAR.replace("is svo", "is sov"))
    expect(page.locator("#errors mark").first).to_have_text("sov")
    (server.folder / "types.wog").write_text(TYPES.replace("svo: subj < self", "sov: subj < obj"))
    expect(page.locator("#verdict")).to_contain_text("1 analysis")
    expect(page.locator("#errors")).to_be_empty()


def test_a_bookmark_outlasts_a_restart(context, tmp_path):
    page = context.new_page()
    with Running(tmp_path, *ARGUMENTS) as first:
        page.goto(f"http://127.0.0.1:{first.port}/")
        expect(page.get_by_role("heading")).to_contain_text("needs its token")
        page.goto(first.address)
        say(page, AMBIGUOUS, "2 analyses")
        bookmark = page.url
    expect(page.locator("#errors")).to_contain_text("is not running")
    with Running(tmp_path, *ARGUMENTS, "--port", str(first.port)) as second:
        page.goto(second.address)
        expect(page.locator("#grammar-name")).to_have_text("grammar.wog")
        page.goto(bookmark)
        expect(page.locator("#verdict")).to_contain_text("2 analyses")
        assert second.token in page.url
