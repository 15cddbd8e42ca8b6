package portal

import (
	"net/http"
	"net/url"
	"testing"
)

func TestAdvancedFormWritesAQuery(t *testing.T) {
	site := siteOf(t, library()...)
	for _, c := range []struct{ form, query, found string }{
		{"author=Ugo+Prova&heading=danno", "autore:(Ugo Prova) titolo:danno", "1 documento"},
		{"heading=Trattato:+volume+(01)&words=", "titolo:(Trattato volume 01)", "1 documento"},
		{"heading=trattato+-volume+OR", "titolo:(trattato volume)", "45 documenti"},
		{"from=1964&to=1960", "anno:1960-1964", "5 documenti"},
		{"to=1955", "anno:-1955", "1 documento"},
		{"class=346.45&words=%22danno+biologico", `"danno biologico" classe:346.45`, "1 documento"},
		{"legislation=Costituzione", `cita:"Costituzione"`, ""},
		{"legislation=l.+241/90&lang=en", `cites:"l. 241/90"`, ""},
	} {
		address := request(t, site, http.MethodGet, "/advanced?"+c.form).Header().Get("Location")
		if want := "/search?q=" + url.QueryEscape(c.query); address != want {
			t.Errorf("%s leads to %q, want %q", c.form, address, want)
			continue
		}
		wantText(t, visit(t, site, address, http.StatusOK), ".toolbar h2", c.found)
	}
}

func TestAdvancedFormKeepsWhatItCannotUse(t *testing.T) {
	page := visit(t, siteOf(t), "/advanced?author=Esempi&caselaw=boh&from=ieri", http.StatusOK)
	faulty := page.Find("[aria-invalid]")
	if faulty.Length() != 2 || faulty.AttrOr("value", "") != "boh" || page.Find("#author").AttrOr("value", "") != "Esempi" {
		t.Errorf("%d boxes are marked, and say %q", faulty.Length(), textOf(page, ".fault"))
	}
}
