package journey

import (
	"os"
	"testing"
)

// The records of testdata/library that the demo has nothing like.
const (
	heldRecord      = "oai:dottrina.localhost:catalogue:held"
	withdrawnRecord = "oai:dottrina.localhost:catalogue:withdrawn"
)

// openLibrary serves an installation with a name, logo and colour of its own. A second server on
// the same folder waits for the index, which the first one holds, and so answers searches with 503.
func openLibrary(t *testing.T, program string) (ready, waiting string) {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/library")); err != nil {
		t.Fatal(err)
	}
	for _, file := range []string{"catalogue.xml", "withdrawal.xml"} {
		cmd := command(folder, program, "import", file, "--name", "catalogue")
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("importing %s: %v\n%s", file, err, out)
		}
	}
	return serve(t, folder, program), listen(t, folder, program)
}

// testBrand shows that the library's pages were checked with its logo and colour, not without.
func testBrand(t *testing.T, library site) {
	b := library.newTab(t)
	b.prefer("light")
	b.open("/")
	if ask[int](b, `document.querySelector(".site img").naturalWidth`) == 0 {
		t.Error("the logo did not load")
	}
	b.resize(phone)
	if height := ask[int](b, `document.querySelector(".site").offsetHeight`); height > phone/2 {
		t.Errorf("on a phone the logo and name are %d pixels high", height)
	}
	colour := ask[[]int](b, `getComputedStyle(document.querySelector(%q))
		.backgroundColor.match(/\d+/g).map(Number)`, searchGo)
	if red, green, blue := colour[0], colour[1], colour[2]; green <= red || green <= blue {
		t.Errorf("the button's colour is %v, want a shade of the library's green", colour)
	}
}
