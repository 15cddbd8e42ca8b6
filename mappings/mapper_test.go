package mappings

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/internal/dcxml"
	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

// iso writes an ISO 2709 record from leader/05-08 and fields such as "2001 $aTitle".
func iso(codes string, fields ...string) string {
	var directory, body string
	for _, f := range fields {
		content := strings.ReplaceAll(f[3:], "$", "\x1F") + "\x1E"
		directory += fmt.Sprintf("%s%04d%05d", f[:3], len(content), len(body))
		body += content
	}
	base := 25 + len(directory)
	return fmt.Sprintf("%05d%-5s22%05d   450 %s\x1E%s\x1D", base+len(body)+1, codes, base, directory, body)
}

func dc(elements string) string {
	return `<oai_dc:dc xmlns:oai_dc="` + oaipmh.OAIDCNamespace + `" xmlns="` + oaipmh.DCNamespace + `">` +
		elements + `</oai_dc:dc>`
}

func fixture(tb testing.TB, name string) string {
	tb.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

func mustMap(t *testing.T, data string) Result {
	t.Helper()
	result, err := new(Mapper).Map([]byte(data))
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestOwnQDCComesBackUnchanged(t *testing.T) {
	want := mustMap(t, fixture(t, "dogi-every-row.xml")).Record
	want.Format, want.SortTitle = record.FormatDC, "danno"
	want.Branches, want.BranchAutomatic = []record.Branch{record.Labour, record.Civil}, true
	want.DC = append(want.DC,
		record.Value{Term: record.Subject, Text: "Diritto civile", Lang: "it", Automatic: true},
		record.Value{Term: record.Date, Text: " 5 marzo\n2004 &amp; <b>"})
	got := mustMap(t, string(dcxml.AppendQualified(nil, &want, ""))).Record
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestDigestSurvivesANewSubjectButNotANewEdition(t *testing.T) {
	id := func(fields ...string) string { return mustMap(t, iso("nam", fields...)).Identifier }
	first := id("2001 $aTitolo", "210  $d1990")
	indexed, reissued := id("2001 $aTitolo", "210  $d1990", "606  $aUsi"), id("2001 $aTitolo", "210  $d1995")
	if first != indexed || first == reissued {
		t.Errorf("digest %q", first)
	}
}

func TestRejectionsGiveTheCause(t *testing.T) {
	for _, c := range []struct{ mapping, data, want string }{
		{"auto", " ", "empty"},
		{"auto", "ciao", "not an ISO 2709 record"},
		{"auto", `<mods xmlns="urn:m"><title>x</title></mods>`, "<mods> (namespace urn:m) is not MARC"},
		{"auto", dc(""), "describes nothing"},
		{"auto", dc("<title>x</creator>"), "<title> is closed by </creator>"},
		{"auto", "<rec><df t='200'>" + strings.Repeat("<sf/>", 5001) + "</df></rec>", "5000 subfields"},
		{"marc21", iso("nam", "2001 $aTitolo"), "is in unimarc, not marc21"},
		{"dogi", iso("nam", "2001 $aTitolo"), "needs XML"},
		{"dogi", "<RECORD><x>y</x></RECORD>", "none of the elements"},
	} {
		m, err := New(c.mapping)
		if err == nil {
			_, err = m.Map([]byte(c.data))
		}
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %q: got %v, want %q", c.mapping, c.data, err, c.want)
		}
	}
}

func mapperFrom(t *testing.T, text string) (*Mapper, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "mapping.toml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return New(path)
}

func TestAdaptedMappingFile(t *testing.T) {
	builtin, _ := Builtin("dogi")
	rename := strings.NewReplacer("RECORD", "Scheda", "Titolo", "Intitolazione")
	m, err := mapperFrom(t, "\uFEFF"+rename.Replace(string(builtin)))
	if err != nil {
		t.Fatal(err)
	}
	got := readAll(m, rename.Replace(fixture(t, "dogi-every-row.xml")))
	if want := []string{"2002-417 Responsabilità e danno"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestFaultyMappingFilesSayWhere(t *testing.T) {
	const start = "record = 'r'\n[[field]]\n"
	for text, want := range map[string]string{
		"":                                                "names no term",
		"record =":                                        "line 1",
		start + "trem = 'title'":                          `line 3: unknown key "trem"`,
		start + "term = 'titolo'":                         `line 3: "titolo" is not a Dublin Core term; write title`,
		start + "term = 'title'":                          "line 2: title needs from or value",
		start + "term='title'\nscheme='x'":                `line 4: scheme "x"`,
		"title = 'Titolo'":                                "line 1: title belongs below a line that reads [terms]",
		"[terms]\ntitle = 'T'\n\nrecord = 'r'":            "line 4: record belongs above",
		"[terms]\ntitle = 'T'\ntitle = 'U'":               "title",
		"[terms]\ntitle = { form = 'T' }":                 `line 2: unknown key "form"`,
		"record = 'r'\n[terms]\ntitle = 'a[b'":            "line 3: \"a[b\": write a condition",
		"[terms]\ntitle = 'T'\n[citation]\nrivista = 'R'": `line 4: unknown key "rivista"`,
		"[terms]\rtitle = ''":                             "line 2: title has an empty name",
		"[terms]\ntitle = “Titolo”":                       "straight quotes",
		"dates = 'gma'":                                   "line 1: dates",
		"record = ['a', 'b']":                             "line 1: record takes one text",
	} {
		if _, err := mapperFrom(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
	if _, err := New("unimark"); err == nil || !strings.Contains(err.Error(), "unimarc") {
		t.Errorf("got %v", err)
	}
}

func TestRankOrdersFormats(t *testing.T) {
	last := 0
	for _, format := range [][3]string{
		{"arXiv", "http://arxiv.org/OAI/arXiv/"},
		{"marc", oaipmh.OAIDCNamespace},
		{"qdc", "http://dspace.org/qualifieddc/"},
		{"marcxml", "https://www.loc.gov/standards/marcxml/"},
		{"UNIMARC", marc.SlimNamespace},
		{"x", "urn:unknown", "http://example.org/dogi.xsd"},
		{"x", oaipmh.QDCNamespace},
	} {
		rank := Rank(format[0], format[1], format[2])
		if rank <= last {
			t.Errorf("%q ranks %d, after %d", format, rank, last)
		}
		last = rank
	}
	if rank := Rank("marc21", "http://www.loc.gov/mods/v3", ""); rank != 0 {
		t.Errorf("MODS ranks %d", rank)
	}
}
