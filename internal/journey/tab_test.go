package journey

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/proto"
)

// Widths in CSS pixels. The phone's is the one at which WCAG 1.4.10 forbids sideways scrolling.
const desktop, phone = 1280, 320

// A tab is a page of the browser, with cookies of its own.
type tab struct {
	t    *testing.T
	site string
	page *rod.Page
}

// newTab opens a tab, and fails the test at its end if the browser had anything to complain of.
func (s site) newTab(t *testing.T) *tab {
	t.Helper()
	b := s.unwatchedTab(t)
	complaints := b.watch()
	t.Cleanup(func() {
		for _, complaint := range complaints() {
			t.Error(complaint)
		}
	})
	return b
}

func (s site) unwatchedTab(t *testing.T) *tab {
	t.Helper()
	b := &tab{t: t, site: s.address}
	private, err := s.browser.Incognito()
	b.must(err)
	t.Cleanup(func() { _ = private.Close() })
	page, err := private.Page(proto.TargetCreateTarget{})
	b.must(err)
	b.page = page.Timeout(patience)
	b.must(proto.EmulationSetFocusEmulationEnabled{Enabled: true}.Call(b.page))
	b.resize(desktop)
	return b
}

// in returns the same tab, reporting to a subtest.
func (b *tab) in(t *testing.T) *tab { return &tab{t, b.site, b.page} }

func (b *tab) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

// watch collects console errors, among them violations of the Content-Security-Policy, and requests
// to other sites, until the function that it returns is called.
func (b *tab) watch() func() []string {
	const last = "end of the test"
	var complaints []string
	var document string
	visited := map[string]bool{} // a page may still ask for its icon once the next is on its way
	complain := func(kind, text string) { complaints = append(complaints, document+": "+kind+": "+text) }
	listen := b.page.EachEvent(
		func(e *proto.NetworkRequestWillBeSent) {
			document, visited[e.DocumentURL] = e.DocumentURL, true
			if url := e.Request.URL; !strings.HasPrefix(url, b.site+"/") && !strings.HasPrefix(url, "data:") {
				complain("request to another site", url)
			}
		},
		func(e *proto.LogEntryAdded) {
			// A page's own status is logged too, and an error page is meant to have a bad one.
			ownStatus := e.Entry.Source == proto.LogLogEntrySourceNetwork && visited[e.Entry.URL]
			if e.Entry.Level == proto.LogLogEntryLevelError && !ownStatus {
				complain(string(e.Entry.Source), e.Entry.Text+" "+e.Entry.URL)
			}
		},
		func(e *proto.RuntimeExceptionThrown) { complain("exception", describe(e.ExceptionDetails)) },
		func(e *proto.RuntimeConsoleAPICalled) bool {
			var text strings.Builder
			for _, arg := range e.Args {
				text.WriteString(arg.Value.Str())
			}
			if e.Type == proto.RuntimeConsoleAPICalledTypeError {
				complain("console", text.String())
			}
			return text.String() == last
		},
	)
	done := make(chan struct{})
	go func() { listen(); close(done) }()
	return func() []string {
		// Events come in order, so none is still on its way once this one has arrived.
		b.run("console.debug(%q)", last)
		<-done
		return complaints
	}
}

func describe(e *proto.RuntimeExceptionDetails) string {
	if e.Exception != nil {
		return e.Text + " " + e.Exception.Description
	}
	return e.Text
}

// run evaluates an expression from outside the page: neither the page's Content-Security-Policy
// nor turning JavaScript off applies to it.
func (b *tab) run(format string, args ...any) *proto.RuntimeRemoteObject {
	b.t.Helper()
	expression := fmt.Sprintf(format, args...)
	result, err := proto.RuntimeEvaluate{
		Expression: expression, ReturnByValue: true, AwaitPromise: true,
	}.Call(b.page)
	b.must(err)
	if result.ExceptionDetails != nil {
		b.t.Fatalf("%.200s: %s", expression, describe(result.ExceptionDetails))
	}
	return result.Result
}

// ask returns the value of an expression.
func ask[T any](b *tab, format string, args ...any) T {
	b.t.Helper()
	var value T
	b.must(json.Unmarshal([]byte(b.run(format, args...).Value.JSON("", "")), &value))
	return value
}

func (b *tab) resize(width int) {
	b.t.Helper()
	b.must(proto.EmulationSetDeviceMetricsOverride{Width: width, Height: 720}.Call(b.page))
}

func (b *tab) prefer(scheme string) {
	b.t.Helper()
	b.must(proto.EmulationSetEmulatedMedia{
		Features: []*proto.EmulationMediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	}.Call(b.page))
}

// navigate does something that leads to another page, and waits until that has loaded.
func (b *tab) navigate(act func()) {
	b.t.Helper()
	loaded := b.page.WaitEvent(&proto.PageLoadEventFired{})
	act()
	loaded()
}

func (b *tab) open(path string) {
	b.t.Helper()
	b.navigate(func() {
		_, err := proto.PageNavigate{URL: b.site + path}.Call(b.page)
		b.must(err)
	})
}

func (b *tab) address() string {
	b.t.Helper()
	return ask[string](b, "location.pathname + location.search")
}

func (b *tab) count(selector string) int {
	b.t.Helper()
	return ask[int](b, "document.querySelectorAll(%q).length", selector)
}

func (b *tab) require(selector string) {
	b.t.Helper()
	if b.count(selector) == 0 {
		b.t.Fatalf("%s has no %s", b.address(), selector)
	}
}

func (b *tab) text(selector string) string {
	b.t.Helper()
	b.require(selector)
	return strings.TrimSpace(ask[string](b, "document.querySelector(%q).textContent", selector))
}

// overflow is how far the page scrolls sideways, in pixels.
func (b *tab) overflow() int {
	b.t.Helper()
	return ask[int](b, "document.documentElement.scrollWidth - document.documentElement.clientWidth")
}

func (b *tab) checkWidth() {
	b.t.Helper()
	if by := b.overflow(); by > 0 {
		b.t.Errorf("%s scrolls sideways by %d pixels", b.address(), by)
	}
}
