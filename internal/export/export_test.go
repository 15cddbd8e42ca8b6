package export

import (
	"encoding/json"
	"mime"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/record"
)

// invented makes a sample record from pairs of "term" or "term scheme", and text.
func invented(t record.Type, pairs ...string) record.Record {
	r := record.Record{ID: "oai:example.org:1", Type: t}
	for pair := range slices.Chunk(pairs, 2) {
		term, scheme, _ := strings.Cut(pair[0], " ")
		r.DC.Add(record.Value{Term: record.Term(term), Scheme: record.Scheme(scheme), Text: pair[1]})
	}
	return r
}

func list(t *testing.T, format string, records ...record.Record) string {
	t.Helper()
	var b strings.Builder
	w, err := NewWriter(&b, format)
	if err != nil {
		t.Fatal(err)
	}
	for i := range records {
		if err := w.Write(&records[i]); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func everyForm(t *testing.T, r record.Record) string {
	t.Helper()
	coins, err := url.QueryUnescape(COinS(r))
	if err != nil {
		t.Fatal(err)
	}
	forms := []string{list(t, "ris", r), list(t, "bibtex", r), list(t, "csl", r), coins}
	for _, m := range MetaTags(r) {
		forms = append(forms, m.Name+": "+m.Content)
	}
	return strings.Join(forms, "\n") + "\n"
}

func TestKindsOfDocument(t *testing.T) {
	for name, c := range map[string]struct {
		record record.Record
		want   []string
	}{
		"book": {invented(record.TypeBook, "title", "Il contratto", "creator", "Nicolò, Ada (1950- )",
			"date", "2002", "publisher", "[Milano] : Alfa ; Roma : Beta", "isPartOf", "Studi"), []string{
			"TY  - BOOK", "AU  - Nicolò, Ada\r", "CY  - Milano\r\nPB  - Alfa\r", "T3  - Studi", "ER  - \r\n",
			"@book{nicolo2002contratto,", `"date-parts":[[2002]]`, "rft.btitle=Il contratto", "DC.type: book",
		}},
		"edited book": {invented(record.TypeBook, "contributor", "Neri, Ugo"), []string{
			"ED  - Neri, Ugo", "editor = {Neri, Ugo}", `"editor":[{"family":"Neri","given":"Ugo"}]`,
		}},
		"article": {invented(record.TypeArticle, "identifier", "https://doi.org/10.1000/a_b",
			"isPartOf ISSN", "1234-5679", "bibliographicCitation DCMICite", `journalTitle=Foro\; note; `+
				`journalVolume=48; journalIssueNumber=3; journalIssueDate=mag. 2002; pagination=311-338;`), []string{
			"TY  - JOUR", "T2  - Foro; note\r\nPY  - 2002\r\nVL  - 48\r\nIS  - 3\r\nSP  - 311\r\nEP  - 338",
			"@article{", "pages = {311--338}", "doi = {10.1000/a_b}", `"type":"article-journal"`,
			"rft.issn=1234-5679", "rft_id=info:doi/10.1000/a_b", "citation_journal_title: Foro; note",
		}},
		"chapter": {invented(record.TypeArticle, "bibliographicCitation "+string(record.OpenURL),
			"ctx_ver=Z39.88-2004&rft.btitle=Scritti&rft.spage=5&rft.epage=9"), []string{
			"TY  - CHAP", "@incollection{", "booktitle = {Scritti}", `"type":"chapter"`, `"page":"5-9"`,
			"rft.genre=bookitem", "citation_inbook_title: Scritti",
		}},
		"thesis": {invented(record.TypeThesis, "publisher", "Ateneo"), []string{
			"TY  - THES", "@phdthesis{", "school = {Ateneo}", `"type":"thesis"`, "mtx:dissertation",
			"citation_dissertation_institution: Ateneo",
		}},
		"act with a concept": {invented(record.TypeLegislation, "subject URI", "urn:x:1", "subject", "Orti"), []string{
			"TY  - STAT", `"type":"legislation"`, `"keyword":"Orti"`,
		}},
		"journal": {invented(record.TypeJournal, "title", "Foro"), []string{
			"TY  - JFULL", "@periodical{", `"type":"periodical"`, "rft.jtitle=Foro",
		}},
		"web page": {invented(record.TypeWeb, "identifier", "https://example.org/{a}?b=1", "issued", "2020-03-09"), []string{
			"TY  - ELEC", "DA  - 2020/03/09", "@online{", "url = {https://example.org/%7Ba%7D?b=1}",
			`"type":"webpage"`, "[[2020,3,9]]", "rft.type=webpage",
		}},
		"body": {invented(record.TypeOther, "creator", "Ministero di arti, scienze"), []string{
			"TY  - GEN", "AU  - Ministero di arti scienze\r", "author = {{Ministero di arti, scienze}}",
			`{"literal":"Ministero di arti, scienze"}`, "rft.aucorp=Ministero di arti, scienze",
		}},
	} {
		t.Run(name, func(t *testing.T) {
			got := everyForm(t, c.record)
			for _, want := range c.want {
				if !strings.Contains(got, want) {
					t.Errorf("no %q in\n%s", want, got)
				}
			}
		})
	}
}

func TestNames(t *testing.T) {
	for heading, want := range map[string]name{
		"De Neri, Ugo, 1901-1980":      {"De Neri", "Ugo"},
		"Corte, Ada <1950- >":          {"Corte", "Ada"},
		"St. John, A. B.":              {"St. John", "A. B."},
		"Italia. Senato, Segreteria":   {},
		"Circolo giuridico (Pisa, PI)": {},
		"Neri, Ugo & Neri, Ada":        {},
		"Università di Pisa, Rettore":  {},
	} {
		if want == (name{}) {
			want.family = heading
		}
		if got := parseName(heading); got != want {
			t.Errorf("%s: got %q, want %q", heading, got, want)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	const text = "a}\r\nER  - \u2028TY  - X\u0085\\input{b} 5% $&#_^~"
	r := invented(record.TypeArticle, "title", text, "creator", "Neri and Bruni, Ugo", "abstract", text,
		"subject", text, "identifier URI", "javascript://example.org/%0Aalert(1)",
		"bibliographicCitation "+string(record.OpenURL), "rft.jtitle="+url.QueryEscape(text))
	r.ID = text
	if ris := list(t, "ris", r); strings.Count(ris, "\n") != 9 || strings.ContainsAny(ris, "\u2028\u0085") {
		t.Errorf("want 8 lines and a blank one: %q", ris)
	}
	all := everyForm(t, r)
	for _, want := range []string{
		`title = {{a\textbraceright{} ER - TY - X \textbackslash{}input\textbraceleft{}b\textbraceright{} ` +
			`5\% \$\&\#\_\textasciicircum{}\textasciitilde{}}},`,
		"author = {{Neri and Bruni}, Ugo}",
	} {
		if !strings.Contains(all, want) {
			t.Errorf("no %q in\n%s", want, all)
		}
	}
	if strings.Contains(all, "javascript") {
		t.Errorf("a script became an address:\n%s", all)
	}
	if q, err := url.ParseQuery(COinS(r)); err != nil || q.Get("rft.atitle") != oneLine(text) {
		t.Errorf("COinS reads back as %v, %v", q, err)
	}
}

func TestKeysAreUniqueWithinAList(t *testing.T) {
	r, greek := invented(record.TypeBook, "title", "L'età più bella"), invented(record.TypeBook, "title", "Νόμοι")
	for range 2 {
		got := regexp.MustCompile(`@book\{.*`).FindAllString(list(t, "bibtex", r, greek, r, greek), -1)
		want := []string{"@book{bella,", "@book{record,", "@book{bella-2,", "@book{record-2,"}
		if !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestCSLIsAnArray(t *testing.T) {
	for n := range 3 {
		var items []cslItem
		err := json.Unmarshal([]byte(list(t, "csl", make([]record.Record, n)...)), &items)
		if err != nil || items == nil || len(items) != n {
			t.Errorf("%d records: got %v, %v", n, items, err)
		}
	}
}

func TestMediaType(t *testing.T) {
	for name := range formats {
		mediaType, extension := MediaType(name)
		if _, _, err := mime.ParseMediaType(mediaType); err != nil || !strings.HasPrefix(extension, ".") {
			t.Errorf("%s: got %q, %q", name, mediaType, extension)
		}
	}
	if mediaType, extension := MediaType("pdf"); mediaType+extension != "" {
		t.Errorf("an unknown format got %q, %q", mediaType, extension)
	}
}
