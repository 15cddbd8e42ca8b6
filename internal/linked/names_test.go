package linked

import (
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

var museums = []config.Codec{
	{Short: "Inv. {number}", URI: "http://www.louvre.fr/{number}"},
	{Short: "{series}; {number}", URI: "http://www.rmn.fr/{series:lower}/{number}"},
}

// awkward names are hard to write in RDF, or look like the URIs of others.
var awkward = []fact.Term{
	"a", "a b", "a%20b", "a#b", "a/b", ".", "..", "100%", `IT\ICCU\u0041`, "più > \"meno\"\n\t$1 {}", "𝔄\u2028\u0007",
	"nota:1", "http://example.org/a b", "http://example.org/a#b#c", "http://example.org:x/", "http://[::1]/",
	"http://example.org/città", "http://example.org/a/../b", "http://a@b@c/", "urn:x:%zz", "urn:",
	"urn:dottrina:id:a", "urn:dottrina:proxy:d0", "urn:dottrina:schema:s#a", DL + "hasProxy", rdf.RDF + "type",
	"https://example.org/diritto/id/a", "https://example.org/diritto/proxy/d0", rdf.DCT + "title",
	"oai:dottrina.localhost:s:a/b?c", "https://example.org/diritto/record/oai:dottrina.localhost:s:a%2Fb%3Fc",
	"Inv. 1", "http://www.louvre.fr/1", "Inv. ..", "prp30; 1", "PRP30; 1", "urn:nir:stato:legge:1990;241~art3",
}

func testNames(settings config.Settings) Names {
	settings.Namespaces = []config.Namespace{{Schema: "art", URI: "http://example.org/art/"}}
	dog := []rdf.Triple{rdf.About("urn:zoo:dog", isA, rdf.IRI(rdf.SKOS+"Concept"))}
	return NewNames(&settings, "dottrina.localhost").
		With(thesaurus.NewSet(thesaurus.Read("zoo", dog), thesaurus.Read("zoo2", dog)))
}

func TestCase7Codecs(t *testing.T) {
	n := testNames(config.Settings{Codecs: museums})
	for short, uri := range map[fact.Term]string{
		"Inv. 7738": "http://www.louvre.fr/7738", "PRP30; 90-007895": "http://www.rmn.fr/prp30/90-007895",
	} {
		if n.Of(short).Value != uri || n.Term(uri) != short {
			t.Errorf("%s becomes %s, and %s becomes %s", short, n.Of(short), uri, n.Term(uri))
		}
	}
}

func TestURIs(t *testing.T) {
	const site = "https://example.org/diritto/"
	local, public := testNames(config.Settings{}), testNames(onSite)
	for _, c := range []struct {
		got  rdf.Term
		want string
	}{
		{local.Of("capitolo 1"), "urn:dottrina:id:capitolo%201"},
		{public.Of("capitolo"), site + "id/capitolo"},
		{public.Of("http://viaf.org/viaf/1"), "http://viaf.org/viaf/1"},
		{local.Of("oai:dottrina.localhost:s:1"), "oai:dottrina.localhost:s:1"},
		{public.Of("oai:dottrina.localhost:s:1"), site + "record/oai:dottrina.localhost:s:1"},
		{public.Of("urn:nir:stato:legge:1990;241"), site + "law/urn:nir:stato:legge:1990%3B241"},
		{public.Member("dc", "title"), rdf.DCT + "title"},
		{public.Member("dc", "book"), site + "schema/dc#book"},
		{public.Member("zoo", "dog"), "urn:zoo:dog"},
		{local.Member("zoo2", "dog"), "urn:dottrina:schema:zoo2#dog"},
		{public.Member("art", "oil"), "http://example.org/art/oil"},
		{public.Member("http://example.org/v#", "c"), "http://example.org/v#c"},
	} {
		if c.got != rdf.IRI(c.want) {
			t.Errorf("got %s, want %s", c.got, c.want)
		}
	}
}

// A translation that can be undone is injective.
func FuzzNamesLeadBack(f *testing.F) {
	for _, name := range awkward {
		f.Add(string(name), string(name))
	}
	for schema, name := range map[string]string{
		rdf.DCT: "title", rdf.RDF: "type", "http://example.org/art/": "oil", "urn:zoo:": "dog", "dc": "a/b",
		"urn:dottrina:schema:s#": "a", "http://example.org/v": "#c", "art": "..",
	} {
		f.Add(schema, name)
	}
	all := []Names{{}, testNames(config.Settings{}), testNames(onSite)}
	f.Fuzz(func(t *testing.T, a, b string) {
		schema, name := fact.Term(a), fact.Term(b)
		if !isIdentifier(schema) || !isIdentifier(name) {
			return
		}
		for _, n := range all {
			if uri := n.Of(name).Value; n.Term(uri) != name || !rdf.IsIRI(uri) {
				t.Errorf("%q becomes %q, and then %q", name, uri, n.Term(uri))
			}
			uri := n.Member(schema, name).Value
			if s, m, ok := n.Split(uri); !ok || s != schema || m != name || !rdf.IsIRI(uri) {
				t.Errorf("%q of %q becomes %q, and then %q of %q", name, schema, uri, m, s)
			}
		}
	})
}
