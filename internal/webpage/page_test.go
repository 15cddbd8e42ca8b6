package webpage

import (
	"bytes"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
)

const paragraph = "<p>Chi cagiona ad altri un danno risponde delle conseguenze immediate e dirette, " +
	"purché la vittima provi il nesso causale, la colpa e la misura della perdita subita.</p>"

func parse(t *testing.T, markup string) *Page {
	t.Helper()
	p, err := Parse([]byte(markup), "www.ilforo.example")
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestDecode(t *testing.T) {
	for _, tc := range []struct{ name, data, contentType, want string }{
		{"undeclared", "l\x92et\xe0", "", "l’età"},
		{"header", "\xa4 5", "text/html; charset=ISO-8859-15", "€ 5"},
		{"meta", "<meta charset=iso-8859-2>\xe8", "text/html", "<meta charset=iso-8859-2>č"},
		{"false header", "<meta charset=latin2>\xe8", "text/html;charset=utf-8", "<meta charset=latin2>č"},
		{"UTF-8 declared as Latin-1", "età", "text/html; charset=iso-8859-1", "età"},
		{"stray byte in UTF-8", "età più \xe8", "text/html; charset=koi8-r", "età più è"},
		{"unknown label", "\xe8", "text/html; charset=boh", "è"},
		{"byte-order mark", "\ufeff<p>", "", "<p>"},
		{"UTF-16", "\xff\xfe<\x00\xe8\x00", "", "<è"},
		{"UTF-16 with no mark", "\x00<\x00\xe8", "", "<è"},
	} {
		got := Decode([]byte(tc.data), tc.contentType)
		if string(got) != tc.want || !bytes.Equal(Decode(got, ""), got) {
			t.Errorf("%s: got %q, then %q; want %q", tc.name, got, Decode(got, ""), tc.want)
		}
	}
}

func TestTitle(t *testing.T) {
	for markup, want := range map[string]string{
		"<title> Il  danno\n&amp; la colpa </title>":                           "Il danno & la colpa",
		"<title>Il danno | Il Foro</title>":                                    "Il danno",
		"<title>Il Foro - Danno - prova</title>":                               "Danno - prova",
		"<title>Danno - prova</title>":                                         "Danno - prova",
		"<title>Il Foro</title><h1>Il Foro</h1><h1>Danno</h1>":                 "Danno",
		"<title>Il danno ingiusto – Note</title><h1>Note</h1>":                 "Il danno ingiusto – Note",
		"<title>Il danno – Note</title><h1>Il danno</h1>":                      "Il danno",
		"<title>Scheda</title><meta name=citation_title content=Danno>":        "Danno",
		"<title>Dolo | Studio legale Neri</title><h1>Dolo</h1>":                "Dolo",
		"<title>Nuova pagina 1</title><h2>Il pegno</h2>":                       "Il pegno",
		"<title>Il Foro: il pegno</title>":                                     "il pegno",
		"<title>Neri e soci - Pegno</title><h1><a href=/>Neri e soci</a></h1>": "Pegno",
		"<svg><title>Icona</title></svg><h1>Danno</h1>":                        "Danno",
	} {
		if got := parse(t, markup).Title; got != want {
			t.Errorf("%s: got %q, want %q", markup, got, want)
		}
	}
}

func TestDate(t *testing.T) {
	for markup, want := range map[string]string{
		`<meta name=DCTERMS.issued content=2019><meta name=date content=2024-01-02>`:     "2019",
		`<meta name=citation_date content=2019><meta name=DC.date content=2019-05-06>`:   "2019-05-06",
		`<script type="application/ld+json">[{"datePublished": "2019-05-06",}]</script>`: "2019-05-06",
		`<article><time>6 maggio 2019</time></article>`:                                  "2019-05-06",
		`<h1>Il pegno</h1><p>1° dic. 2020</p>`:                                           "2020-12-01",
		`<h1>Il pegno</h1><p>Cass. civ., sez. III, 12 marzo 2019</p>`:                    "",
		`<h1>Il pegno</h1><p>Il 12 marzo 2019 la Camera ha approvato la riforma.</p>`:    "",
		`<div id=header><span class=date>4 marzo 2025</span></div><h1>Il pegno</h1>`:     "",
		`<p>Martedì 4 marzo 2025</p><h1>Il pegno</h1>`:                                   "",
		`<header><time datetime=2024-01-02>oggi</time></header><p>Legge 7 agosto 1990`:   "",
	} {
		if got := parse(t, markup).Date; got != want {
			t.Errorf("%s: got %q, want %q", markup, got, want)
		}
	}
}

func TestLinksCarryTheWordsOfTheirOwnBlock(t *testing.T) {
	got := parse(t, `<meta http-equiv=Refresh content="0; URL='/nuovo'">
		<ul><li>Ricette<li>Sul <b>dolo</b> <a href=/a>leggi qui</a> la nota<li><a href=/b>Sport</a></ul>
		<a href=/c rel="ugc NoFollow">spam</a><p><a href=/d><img alt=Sentenze></a></p><iframe src=/e></iframe>`)
	want := []Link{
		{Href: "/a", Anchor: "leggi qui", Near: "Sul dolo la nota"},
		{Href: "/b", Anchor: "Sport"}, {Href: "/d", Anchor: "Sentenze"},
		{Href: "/e"}, {Href: "/nuovo"},
	}
	if diff := cmp.Diff(want, got.Links); diff != "" {
		t.Error(diff)
	}
}

func TestMainTextLeavesOutTheFurniture(t *testing.T) {
	p := parse(t, `<header>Testata</header><nav><a href=/>Menu</a></nav><script>var x</script>
		<div><p>Responsabi&shy;lita&#768;&#11;civile</p>`+paragraph+`</div><footer>Contatti</footer>`)
	if want := "Responsabilità civile\n" + paragraph[3:len(paragraph)-4]; p.Text != want {
		t.Errorf("got %q, want %q", p.Text, want)
	}
}

func TestFontsThatAreNeverClosed(t *testing.T) {
	p := parse(t, strings.Repeat("<FONT size=2>Il debitore risponde del danno.<br>", 600))
	if got := strings.Count(p.Text, "debitore"); got != 600 {
		t.Errorf("%d lines of 600 were read", got)
	}
}

func TestListing(t *testing.T) {
	index := "<ul>" + strings.Repeat(`<li><a href=/n>Nota a sentenza sul danno da ritardo</a>`, 12) + "</ul>"
	teasers := strings.Repeat(`<article><h2><a href=/n>Il danno</a></h2>`+paragraph+"</article>", 5)
	article := "<article>" + strings.Repeat(paragraph, 6) + "</article>"
	for _, tc := range []struct {
		name, markup string
		want         bool
	}{
		{"index", index, true},
		{"index with an introduction", paragraph + index, true},
		{"teasers", teasers, true},
		{"article", article, false},
		{"short note under a long menu", "<nav>" + index + "</nav>" + paragraph, false},
		{"article under an unmarked menu", "<div>" + index + index + "</div>" + article, false},
		{"article before teasers", article + teasers, false},
		{"sections with permalinks", strings.ReplaceAll(teasers, "/n", "#n"), false},
	} {
		if got := parse(t, tc.markup).Listing; got != tc.want {
			t.Errorf("%s: Listing = %t", tc.name, got)
		}
	}
}

func TestExcerpt(t *testing.T) {
	for limit, want := range map[int]string{30: "Libertà, però è già più", 12: "Libertà…", 4: "Lib…"} {
		if got := Excerpt("Libertà, però\nè già più", limit); got != want {
			t.Errorf("limit %d: got %q, want %q", limit, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte("<title>a - b</title><h1>a</h1>" + paragraph + "<p>\xe8 <a href=x>y</a> z<time>1 mag 2020"))
	f.Add([]byte("\xff\xfe<\x00p\x00"))
	f.Add([]byte("<frameset><frame src=a></frameset>"))
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := Parse(Decode(data, ""), "")
		if err != nil {
			return
		}
		if all := p.Title + p.Description + p.Text; !utf8.ValidString(all) || strings.ContainsRune(all, 0) {
			t.Errorf("unfit for XML: %q", all)
		}
	})
}
