package journey

import (
	"github.com/go-rod/rod/lib/input"
	"github.com/go-rod/rod/lib/proto"
)

// A reader works a tab with real input events, by mouse or by keyboard alone.
type reader struct {
	*tab
	keyboard bool
}

// follow activates the first link or button that matches, and waits for the next page.
func (r reader) follow(selector string) {
	r.t.Helper()
	if r.keyboard {
		r.tabTo(selector)
		r.navigate(func() { r.press(input.Enter) })
	} else {
		r.navigate(func() { r.click(selector) })
	}
	r.checkWidth()
}

// write types in a box.
func (r reader) write(selector, text string) {
	r.t.Helper()
	if r.keyboard {
		r.tabTo(selector)
	} else {
		r.click(selector)
	}
	r.press([]input.Key(text)...)
}

func (b *tab) press(keys ...input.Key) {
	b.t.Helper()
	b.must(b.page.Keyboard.Type(keys...))
}

// click scrolls to an element and clicks on it, unless it is hidden or something covers it.
func (b *tab) click(selector string) {
	b.t.Helper()
	b.require(selector)
	at := ask[*proto.Point](b, `(e => {
		e.scrollIntoView({block: "center", behavior: "instant"});
		const box = e.getClientRects()[0];
		if (!box) return null;
		const x = box.x + box.width / 2, y = box.y + box.height / 2;
		return e.contains(document.elementFromPoint(x, y)) ? {x, y} : null;
	})(document.querySelector(%q))`, selector)
	if at == nil {
		b.t.Fatalf("%s: %s is hidden or covered", b.address(), selector)
	}
	b.must(b.page.Mouse.MoveTo(*at))
	b.must(b.page.Mouse.Click(proto.InputMouseButtonLeft, 1))
}

// tabTo presses Tab until the element has the focus, which must be visible at every stop.
func (b *tab) tabTo(selector string) {
	b.t.Helper()
	b.require(selector)
	type stop struct {
		Arrived, Visible bool
		HTML             string
	}
	// Twice round the page, as a control may have several stops.
	for range 2 * b.count("a, button, input, select, summary, [tabindex]") {
		b.press(input.Tab)
		at := ask[stop](b, `(e => {
			const style = getComputedStyle(e), box = e.getBoundingClientRect();
			const marked = style.outlineStyle != "none" || style.boxShadow != "none";
			return {
				arrived: e == document.querySelector(%q),
				visible: e == document.body || marked && box.width > 1 && box.height > 1,
				html: e.cloneNode().outerHTML,
			};
		})(document.activeElement)`, selector)
		if !at.Visible {
			b.t.Errorf("%s: the focus does not show on %s", b.address(), at.HTML)
		}
		if at.Arrived {
			return
		}
	}
	b.t.Fatalf("%s: Tab never reaches %s", b.address(), selector)
}
