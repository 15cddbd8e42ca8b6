package web

import (
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestBrandIsServed(t *testing.T) {
	const drawing = `<svg xmlns="http://www.w3.org/2000/svg"/>`
	logo := filepath.Join(t.TempDir(), "Stemma.SVG")
	if err := os.WriteFile(logo, []byte(drawing), 0o600); err != nil {
		t.Fatal(err)
	}
	brand, err := NewBrand(logo, "#1A4F8B")
	if err != nil {
		t.Fatal(err)
	}
	site := siteOf(t, Options{Brand: brand})
	page := parse(t, request(t, site, http.MethodGet, "/echo/"))
	got := request(t, site, http.MethodGet, page.Find(".site img").AttrOr("src", "/"))
	if got.Body.String() != drawing || got.Header().Get("Content-Type") != "image/svg+xml" {
		t.Errorf("the logo is %.40q, with %v", got.Body, got.Header())
	}
	got = request(t, site, http.MethodGet, page.Find("link[rel=stylesheet]").Last().AttrOr("href", "/"))
	if !strings.HasPrefix(got.Body.String(), ":root { --accent: #1a4f8b; }") {
		t.Errorf("the style is %.80q", got.Body)
	}
}

func TestBadBrandIsRefused(t *testing.T) {
	for _, c := range [][2]string{{"missing.png", ""}, {"brand.go", ""}, {"", "red"}, {"", "#123"}, {"", "#123456;}"}} {
		if _, err := NewBrand(c[0], c[1]); err == nil || !strings.Contains(err.Error(), c[0]+c[1]) {
			t.Errorf("%q: %v", c, err)
		}
	}
}

func TestAnyColourBecomesLegible(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		colour, _ := parseColour(rapid.StringMatching(`[0-9a-f]{6}`).Draw(t, "colour"))
		for _, ground := range []rgb{lightGround, darkGround} {
			if written, _ := parseColour(colour.legibleOn(ground).String()); contrast(written, ground) < 4.5 {
				t.Errorf("%s on %s", written, ground)
			}
		}
	})
}
