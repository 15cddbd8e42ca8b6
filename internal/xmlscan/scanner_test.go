package xmlscan

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"
)

func TestText(t *testing.T) {
	for _, c := range []struct {
		name, content, want string
		repairs             int
	}{
		{"clean", "città", "città", 0},
		{"references", "&lt;a&gt; &amp; &#232;&#xE0;", "<a> & èà", 0},
		{"mixed content", "a<i>b</i><!-- <x> --><![CDATA[&c<]]>", "ab&c<", 0},
		{"line ends", "a\r\nb\rc", "a\nb\nc", 0},
		{"raw illegal characters", "a\vb\x00c\uFFFE", "a bc", 3},
		{"illegal references", "a&#11;b&#xFFFE;&#xD800;&#0;", "a b", 4},
		{"stray Windows-1252", "citt\xe0 \x93è\x94", "città “è”", 3},
		{"bare ampersand", "Rossi & figli, R&S", "Rossi & figli, R&S", 2},
		{"HTML names", "perch&eacute;", "perché", 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := New("<t>" + c.content + "</t>")
			s.Root()
			if got := s.Text(); got != c.want || s.Repairs() != c.repairs || s.Err() != nil {
				t.Errorf("got %q, %d repairs, %v; want %q, %d", got, s.Repairs(), s.Err(), c.want, c.repairs)
			}
		})
	}
}

func TestErrorsSayWhatAndWhere(t *testing.T) {
	for doc, want := range map[string]string{
		"":                         "no XML element",
		"<a>\n<b></a>":             "line 2: <b> is closed by </a>",
		"<a><b>testo":              "cut off inside <b>",
		"<a x=1></a>":              "malformed",
		"<a>1 < 2</a>":             "malformed",
		strings.Repeat("<a>", 200): "deeper than the limit of 100",
		`<!DOCTYPE a [<!ENTITY e SYSTEM "file:///x">]><a>&e;</a>`: "DTDs are not read",
	} {
		s := New(doc)
		s.Root()
		s.Text()
		if err := s.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %q", doc, err, want)
		}
	}
}

func TestChildrenSkipsWhatIsLeftUnread(t *testing.T) {
	s := New(`<r xmlns="u" xmlns:p="v"><a><x/><x>t</x></a><p:b n='1' xml:lang="it"/><q:c/></r>`)
	s.Root()
	var got []string
	for name := range s.Children() {
		got = append(got, fmt.Sprint(name, s.Attr("n"), s.Attr("lang")))
	}
	if diff := cmp.Diff([]string{"{u a}", "{v b}1it", "{q c}"}, got); diff != "" || s.Err() != nil {
		t.Error(diff, s.Err())
	}
}

func TestCutCarriesNamespacesAndIsolatesDamage(t *testing.T) {
	s := New(`<all xmlns="u" xmlns:p="v" xmlns:unused="w">` +
		`<r><p:t/><r/><r>inner</r><![CDATA[</r>]]></r> <r xmlns="own"><b>broken</r> <r/></all>`)
	s.Root()
	var got []string
	for range s.Children() {
		got = append(got, string(s.Cut()))
	}
	want := []string{
		`<r xmlns:p="v" xmlns="u"><p:t/><r/><r>inner</r><![CDATA[</r>]]></r>`,
		`<r xmlns="own"><b>broken</r>`,
		`<r xmlns="u"/>`,
	}
	if diff := cmp.Diff(want, got); diff != "" || s.Err() != nil {
		t.Error(diff, s.Err())
	}
}

func TestCutRecoversFromAnElementThatNeverCloses(t *testing.T) {
	for damaged, want := range map[string]string{
		"<r>a<!-- b</r>": "<r>a<!-- b</r>", "<r>che <? cosa</r>": "<r>che <? cosa</r>", "<r>no end ": "<r>no end ",
	} {
		doc := "<all>" + damaged + "<r>1</r><r>2</r></all>"
		for _, s := range []*Scanner{New(doc), NewStream(strings.NewReader(doc))} {
			s.Root()
			var got []string
			for range s.Children() {
				got = append(got, string(s.Cut()))
			}
			if diff := cmp.Diff([]string{want, "<r>1</r>", "<r>2</r>"}, got); diff != "" || s.Err() != nil {
				t.Error(diff, s.Err())
			}
		}
	}
}

func TestLenientSeesThroughUnclosedRubbish(t *testing.T) {
	s := New(`<list><item>1</item><br><b>Notice</b>: 1 < 2<br><item>2</item></list>`)
	s.Lenient = true
	s.Root()
	var got string
	for name := range s.Children() {
		if name.Local == "item" {
			got += s.Text()
		} else {
			s.Unwrap()
		}
	}
	if got != "12" || s.Err() != nil {
		t.Errorf("got %q, %v", got, s.Err())
	}
}

func TestCharacterSets(t *testing.T) {
	declared := func(name string) string { return `<?xml version="1.0" encoding="` + name + `"?>` }
	utf16 := func(e unicode.Endianness, bom unicode.BOMPolicy) string {
		s, _ := unicode.UTF16(e, bom).NewEncoder().String(declared("UTF-8") + "<t>città</t>")
		return s
	}
	for name, doc := range map[string]string{
		"byte-order mark":       "\uFEFF<t>città</t>",
		"Latin-1":               declared("ISO-8859-1") + "<t>citt\xe0</t>",
		"UTF-8 said Latin-1":    declared("ISO-8859-1") + "<t>città</t>",
		"UTF-8 said UTF-16":     declared("UTF-16") + "<t>città</t>",
		"Latin-1 said UTF-8":    declared("utf-8") + "<t>citt\xe0</t>",
		"UTF-16 little-endian":  utf16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 without a mark": utf16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		decoded, err := Decode([]byte(doc))
		for _, s := range []*Scanner{New(decoded), NewStream(strings.NewReader(doc))} {
			s.Root()
			if got := s.Text(); got != "città" || err != nil || s.Err() != nil {
				t.Errorf("%s: got %q, %v, %v", name, got, err, s.Err())
			}
		}
	}
}

func TestStreamCutsAcrossWindows(t *testing.T) {
	const count = 20000
	item := "<r>" + strings.Repeat("è", 40) + "</r>"
	s := NewStream(strings.NewReader("<all>" + strings.Repeat(item+"\n", count) + "</all>"))
	s.Root()
	n := 0
	for range s.Children() {
		if got := string(s.Cut()); got != item {
			t.Fatalf("item %d is %q", n, got)
		}
		n++
	}
	if n != count || s.Line() != count+1 || s.Err() != nil {
		t.Errorf("%d items, line %d, %v", n, s.Line(), s.Err())
	}
}

func TestStreamRefusesAnEndlessElement(t *testing.T) {
	s := NewStream(strings.NewReader("<a>" + strings.Repeat("x", 2<<20)))
	s.MaxSize = 1000
	s.Root()
	if s.Cut(); s.Err() == nil || !strings.Contains(s.Err().Error(), "larger than the limit") {
		t.Errorf("got %v", s.Err())
	}
}

func TestStreamReportsAReadError(t *testing.T) {
	broken := errors.New("disk on fire")
	s := NewStream(io.MultiReader(strings.NewReader("<a><b/>"), iotest.ErrReader(broken)))
	s.Root()
	if s.Text(); !errors.Is(s.Err(), broken) {
		t.Errorf("got %v", s.Err())
	}
}

func TestEscapedTextIsAlwaysWellFormed(t *testing.T) {
	got := string(AppendElement(nil, "t", "a<b>&\"\x01\xff\uFFFEè\n"))
	if want := "<t>a&lt;b&gt;&amp;&quot;è&#10;</t>"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
