package rdf

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/cespare/xxhash/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const testBase = "http://example.org/a/b"

// canonical returns a graph so that it compares equal whatever its blank nodes are called: each is named
// by what surrounds it. The case of a language tag has no meaning.
func canonical(triples []Triple) map[Triple]bool {
	names := map[Term]uint64{}
	renamed := func(t Term) Term {
		if t.Lang = strings.ToLower(t.Lang); t.Kind == BlankKind {
			t.Value = fmt.Sprintf("n%x", names[t])
		}
		return t
	}
	withBlanks := map[Triple]bool{}
	for _, t := range triples {
		if t.Subject.Kind == BlankKind || t.Object.Kind == BlankKind {
			withBlanks[t] = true
		}
	}
	for range 4 {
		next := map[Term]uint64{}
		for t := range withBlanks {
			next[t.Subject] += xxhash.Sum64String(t.Predicate.Value + " " + renamed(t.Object).String())
			next[t.Object] += xxhash.Sum64String(renamed(t.Subject).String() + " " + t.Predicate.Value)
		}
		names = next
	}
	graph := make(map[Triple]bool, len(triples))
	for _, t := range triples {
		graph[Triple{renamed(t.Subject), t.Predicate, renamed(t.Object)}] = true
	}
	return graph
}

func parse(t testing.TB, document string) []Triple {
	t.Helper()
	triples, err := Parse([]byte(document), testBase)
	if err != nil {
		t.Fatalf("%v in %.300q", err, document)
	}
	return triples
}

func wantSame(t testing.TB, what string, got, want []Triple) {
	t.Helper()
	have := canonical(got)
	for triple := range canonical(want) {
		if !have[triple] {
			t.Errorf("%s: lacks %s", what, triple)
			return
		}
		delete(have, triple)
	}
	for triple := range have {
		t.Errorf("%s: has %s, and %d more triples too many", what, triple, len(have)-1)
		return
	}
}

func inRDF(content string) string {
	return `<rdf:RDF xmlns:rdf="` + RDF + `" xmlns:x="urn:x:">` + "\n" + content + "</rdf:RDF>"
}

const prefixes = "@prefix x: <urn:x:> . @prefix rdf: <" + RDF + "> . @prefix xsd: <" + XSD + "> .\n"

// features pairs a document with the same graph in plainer words.
var features = map[string][2]string{
	"lists of objects and predicates": {
		prefixes + `x:s a x:C ;; x:p x:a, x:b ; . # x:c`, `x:s rdf:type x:C . x:s x:p x:a . x:s x:p x:b .`,
	},
	"SPARQL directives": {
		"BASE <http://e.org/1/2>\nprefix : <../ns#>\n<3> :p <#f>, <>, </r?q>, <//h/x> .",
		`<http://e.org/1/3> <http://e.org/ns#p> <http://e.org/1/2#f>, <http://e.org/1/2>, <http://e.org/r?q>, <http://h/x> .`,
	},
	"numbers and booleans": {
		prefixes + `x:s x:p -1, +.5, 1.e3, true, 7.`,
		`x:s x:p "-1"^^xsd:integer, "+.5"^^xsd:decimal, "1.e3"^^xsd:double, "true"^^xsd:boolean, "7"^^xsd:integer .`,
	},
	"strings": {
		prefixes + "x:s x:p 'l\\'uso', '''a\n'b' ''', \"\"\"\"c\"\"d\"\"\"@it-IT, \"\\u00E8\\U0001F600\", '' .",
		`x:s x:p "l'uso", "a\n'b' ", "\"c\"\"d"@it-IT, "è😀", "" .`,
	},
	"local names": {
		prefixes + `@prefix:<urn:z:>. @prefix a.b: <urn:y:> . x:1 a.b: x:a.b, x:c\/d, x:%20:e, x:città.`,
		`<urn:x:1> <urn:y:> <urn:x:a.b>, <urn:x:c/d>, <urn:x:%20:e>, <urn:x:città> .`,
	},
	"blank nodes and collections": {
		prefixes + `[ x:p ( x:a () ) ] . [] x:q _:b1 . _:b1 x:r [] .`,
		`_:s x:p _:1 . _:1 rdf:first x:a ; rdf:rest _:2 . _:2 rdf:first rdf:nil ; rdf:rest rdf:nil .
		_:t x:q _:u . _:u x:r _:v .`,
	},
	"typed nodes and property attributes": {
		inRDF(`<x:C rdf:about="urn:x:s" xml:lang="it" x:n="a
b&#10;c"><x:p xml:lang="">d</x:p><x:q x:m="e"/><x:r rdf:resource="o" rdf:type="urn:x:D"/><x:e/>
			<x:d rdf:datatype="urn:x:T"><![CDATA[<1>]]></x:d></x:C>`),
		`x:s a x:C ; x:n "a b\nc"@it ; x:p "d" ; x:q [ x:m "e"@it ] ; x:r <o> ; x:e ""@it ; x:d "<1>"^^x:T . <o> a x:D .`,
	},
	"base, ID, nodeID and members": {
		inRDF(`<rdf:Seq xml:base="http://e.org/d#f" rdf:ID="s"><rdf:li rdf:nodeID="n"/>
			<rdf:li><rdf:Description rdf:about=""><x:p rdf:nodeID="n"/></rdf:Description></rdf:li></rdf:Seq>`),
		`<http://e.org/d#s> a rdf:Seq ; rdf:_1 _:n ; rdf:_2 <http://e.org/d> . <http://e.org/d> x:p _:n .`,
	},
	"parse types": {
		inRDF(`<rdf:Description rdf:about="urn:x:s"><x:r rdf:parseType="Resource"><x:p>a</x:p></x:r>
			<x:c rdf:parseType="Collection"><rdf:Description rdf:about="urn:x:1"/><x:C/></x:c>
			<x:l rdf:parseType="Literal">a &amp; <x:b z="1" a='2'><x:i/></x:b></x:l></rdf:Description>`),
		`x:s x:r [ x:p "a" ] ; x:c ( x:1 [ a x:C ] ) ;
		x:l 'a &amp; <x:b xmlns:x="urn:x:" a="2" z="1"><x:i></x:i></x:b>'^^rdf:XMLLiteral .`,
	},
	"reification": {
		inRDF(`<rdf:Description rdf:about="urn:x:s"><x:p rdf:ID="t">a</x:p></rdf:Description>`),
		`x:s x:p "a" . <#t> a rdf:Statement ; rdf:subject x:s ; rdf:predicate x:p ; rdf:object "a" .`,
	},
	"entities, and no rdf:RDF": {
		`<!DOCTYPE C [ <!ENTITY u "urn:"> <!ENTITY x '&u;x&#58;'> ]>
		<C xmlns="&x;" xmlns:rdf="` + RDF + `" rdf:about="&x;s"><p>&u;</p></C>`,
		`x:s a x:C ; x:p "urn:" .`,
	},
}

func TestFeaturesOfTheSyntaxes(t *testing.T) {
	for name, pair := range features {
		wantSame(t, name, parse(t, pair[0]), parse(t, prefixes+pair[1]))
	}
}

func TestEncodingsMakeNoDifference(t *testing.T) {
	want := []Triple{About("urn:x:s", "urn:x:p", Text("città", ""))}
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8BOM, "ISO-8859-1": charmap.ISO8859_1, "UTF-16": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		for _, document := range []string{
			"# è\r\n<urn:x:s> <urn:x:p> \"città\" .\r\n",
			`<?xml version="1.0" encoding="` + name + `"?>` + inRDF(`<rdf:Description rdf:about="urn:x:s" x:p="città"/>`),
		} {
			encoded, _ := enc.NewEncoder().String(document)
			wantSame(t, name, parse(t, encoded), want)
		}
	}
}

func TestFaultsNameTheirLine(t *testing.T) {
	laughs := `<!ENTITY e0 "hahahaha">`
	for i := range 9 {
		laughs += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), 10))
	}
	long := strings.Repeat("a", 50_000)
	for _, c := range [][2]string{
		{prefixes + "x:s x:p x:o\r\n\r\nx:t x:p x:o .", `line 4: expected the "." that ends a statement, found "x:t`},
		{prefixes + "x:s y:p 1 .", `line 2: the prefix "y:" is not declared`},
		{prefixes + "x:s x:p\n\n", `line 2: the file ends where an object is expected`},
		{prefixes + "x:s x:p '''a\nb\n", `line 2: a text has no closing '''`},
		{prefixes + `x:s x:p "C:\dati" .`, `line 2: "\\dati\"" is not an escape`},
		{prefixes + `x:s x:p <a b> .`, `line 2: an IRI cannot have ' ' in it`},
		{prefixes + `"s" x:p 1 .`, `line 2: expected a subject`},
		{prefixes + "x:s x:p " + strings.Repeat("([x:p ", 200), "line 2: nested more than 100 deep"},
		{"@prefix : <urn:" + long + "> .\n: : " + strings.Repeat(":a,", 200), "line 2: prefixes or entities expand"},
		{inRDF("<x:C>\n</x:D>"), "line 3: </x:D> closes <x:C>"},
		{inRDF("<y:C/>"), `line 2: "y:C" is in no declared namespace`},
		{inRDF("<x:C>text</x:C>"), `line 2: the text "text" stands`},
		{inRDF(`<x:C><x:p><x:A/><x:B/></x:p></x:C>`), "line 2: <x:p> holds more than one resource"},
		{inRDF(`<x:C rdf:about="a" rdf:ID="b"/>`), "line 2: <x:C> has both"},
		{inRDF(`<x:C><x:p rdf:resource="a">b</x:p></x:C>`), "line 2: <x:p> has its value both"},
		{strings.TrimSuffix(inRDF("<x:C/>"), "</rdf:RDF>"), "line 2: the file ends inside <rdf:RDF>"},
		{inRDF(strings.Repeat("<x:C><x:p>", 200)), "line 2: nested more than 100 deep"},
		{"<!DOCTYPE r [" + laughs + "]>" + inRDF(""), `line 1: the entity "e4" expands beyond the limit`},
		{`<!DOCTYPE r [<!ENTITY a "&a;">]>` + inRDF(""), "line 1: nested more than"},
		{`<!DOCTYPE r [<!ENTITY a "` + long + `">]>` + inRDF(strings.Repeat("&a;", 200)), "line 1: prefixes or entities"},
		{`<!DOCTYPE r [<!ENTITY a SYSTEM "a.txt">]>` + inRDF(`<x:C x:p="&a;"/>`), "line 2: invalid character entity &a;"},
		{`<?xml version="1.0"?><collection/>`, "this XML is not RDF"},
	} {
		if triples, err := Parse([]byte(c[0]), testBase); triples != nil || !strings.HasPrefix(fmt.Sprint(err), c[1]) {
			t.Errorf("got %.200v, want %s", err, c[1])
		}
	}
}

func TestInflationIsLimited(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write(make([]byte, 10_000)); errors.Join(err, w.Close()) != nil {
		t.Fatal(err)
	}
	if _, err := inflate(bytes.NewReader(packed.Bytes()), 9_999); !errors.Is(err, ErrTooLarge) {
		t.Errorf("over the limit: %v", err)
	}
	if data, err := inflate(bytes.NewReader(packed.Bytes()), 10_000); len(data) != 10_000 {
		t.Errorf("at the limit: %d bytes, %v", len(data), err)
	}
	if _, err := Inflate(bytes.NewReader(packed.Bytes()[:packed.Len()-4])); err == nil {
		t.Error("a file that is cut off was read")
	}
}

// fuzz checks that whatever is read can be written, and is then read the same.
func fuzz(f *testing.F, read func(text, base string) ([]Triple, error)) {
	for _, pair := range features {
		f.Add(pair[0])
	}
	f.Fuzz(func(t *testing.T, document string) {
		triples, err := read(strings.ToValidUTF8(document, "?"), testBase)
		if err != nil {
			return
		}
		for _, syntax := range syntaxes {
			var out strings.Builder
			if err := Write(&out, syntax, triples); err == nil {
				wantSame(t, string(syntax), parse(t, out.String()), triples)
			} else if syntax != XML {
				t.Error(err)
			}
		}
	})
}

func FuzzTurtle(f *testing.F) { fuzz(f, parseTurtle) }
func FuzzXML(f *testing.F)    { fuzz(f, parseXML) }
