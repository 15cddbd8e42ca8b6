package webpage

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/record"
)

// The fixtures hold one article as five kinds of site would publish it.
func TestStylesOfSite(t *testing.T) {
	const citing = " Lo dice la legge 7 agosto 1990, con ogni chiarezza.</p>"
	prose := strings.Repeat(strings.Replace(paragraph, "</p>", citing, 1), 4)
	for _, style := range []string{"wordpress", "joomla", "drupal", "ojs", "tables"} {
		markup, err := os.ReadFile("testdata/" + style + ".html")
		if err != nil {
			t.Fatal(err)
		}
		p := parse(t, strings.ReplaceAll(string(markup), "PROSE", prose))
		if p.Title != "Il pegno rotativo" || p.Date != "2019-03-12" ||
			!slices.Equal(p.Authors, []string{"Livia Pandette"}) {
			t.Errorf("%s: got %q by %q on %q", style, p.Title, p.Authors, p.Date)
		}
		text := strings.TrimPrefix(p.Text, "Cass. civ., sez. I, 22 dicembre 2015, n. 1\n")
		if !strings.HasPrefix(text, "Chi cagiona") || strings.Contains(text, "INTRUSO") || p.Listing {
			t.Errorf("%s: the main text is %q", style, p.Text)
		}
	}
}

func TestAuthors(t *testing.T) {
	for markup, want := range map[string]string{
		`<meta name=author content="Avv. Anna Neri">`:                                          "Anna Neri",
		`<meta name=author content="Il Foro">`:                                                 "",
		`<meta name=author content="Ugo Bo"><h1>Pegno</h1><p>di Anna Neri`:                     "Anna Neri",
		`<h1>Pegno</h1><a rel=author href=/a>Anna Neri</a>`:                                    "Anna Neri",
		`<meta name=citation_authors content="Neri, Anna; Bo, Ugo">`:                           "Neri, Anna; Bo, Ugo",
		`<script type=application/ld+json>[{"@type":"Article","author":"Anna Neri"}]</script>`: "Anna Neri",
	} {
		if got := strings.Join(parse(t, markup).Authors, "; "); got != want {
			t.Errorf("%s: got %q, want %q", markup, got, want)
		}
	}
}

// awkwardPages are made of n repeats of markup that costs some parser far more than its length.
func awkwardPages(n int) map[string]string {
	var styles strings.Builder
	for i := range 400 {
		fmt.Fprintf(&styles, "<b id=%d>", i)
	}
	return map[string]string{
		"flat":          strings.Repeat("<p>parola, e altro</p>", n),
		"nested":        strings.Repeat("<div>parola, e altro", n),
		"deep and wide": strings.Repeat("<div>", 400) + strings.Repeat("<p>parola, e altro</p>", n),
		"many towers":   strings.Repeat(strings.Repeat("<div>parola, e altro", 50)+strings.Repeat("</div>", 50), n/50),
		"open styles":   "<p>" + styles.String() + strings.Repeat("<p>parola, e altro", n),
		"ignored tags":  strings.Repeat("parola, e altro<tr>", n),
		"marks":         "<h1>Pegno</h1>" + strings.Repeat("<time class=author>parola 1/1/2020</time>", n),
	}
}

func TestAwkwardPagesLoseNoText(t *testing.T) {
	const n = 1000
	for name, markup := range awkwardPages(n) {
		if got := strings.Count(parse(t, markup).Text, "parola"); got < n*9/10 {
			t.Errorf("%s: %d words of %d were read", name, got, n)
		}
	}
}

func BenchmarkAwkwardPages(b *testing.B) {
	for _, n := range []int{2_000, 20_000, 400_000} {
		for name, markup := range awkwardPages(n) {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				b.SetBytes(int64(len(markup)))
				for b.Loop() {
					if _, err := Parse([]byte(markup), ""); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func TestAnnotateAddsTagsAndNothingElse(t *testing.T) {
	const title = `Età <b>"&amp;"</b> d'oro`
	dc := record.Description{{Term: record.Title, Text: title}}
	for name, parts := range map[string][2]string{
		"whole":        {"<html><head><meta charset=latin1><title>\xe8</title>\n", "</head><body>\xe8"},
		"implied head": {"\ufeff<title>a <p> b</title><script>'</head>'</script>", "<p>è"},
		"no head":      {"", "testo <p>è"},
		"UTF-16":       {"\xff\xfe", "<\x00p\x00>\x00\xe8\x00"},
	} {
		got, err := Annotate([]byte(parts[0]+parts[1]), dc)
		added, opens := strings.CutPrefix(string(got), parts[0])
		added, closes := strings.CutSuffix(added, parts[1])
		if err != nil || !opens || !closes || strings.Count(added, "<") != 3 {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
		if read := parse(t, string(Decode(got, ""))).Title; read != title {
			t.Errorf("%s: the title is read back as %q", name, read)
		}
		if again, _ := Annotate(got, dc); string(again) != string(got) {
			t.Errorf("%s: a second time gives %q", name, again)
		}
	}
}
