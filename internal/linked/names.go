// Package linked turns the catalogue into RDF, in two ways.
//
// The export follows chapter 4 of the thesis that package fact cites: each description speaks through a
// proxy, and a query has an equivalent in SPARQL. The graph of a single record, act or concept is in plain
// DCMI terms, ELI and SKOS. Both name things alike, through [Names].
package linked

import (
	"net/url"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/codec"
	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/fact"
	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/thesaurus"
)

// A space is one of the installation's own namespaces.
type space string

const (
	records     space = "record"
	laws        space = "law"
	identifiers space = "id"
	schemas     space = "schema"
	proxies     space = "proxy"
	nodes       space = "node" // the blank nodes of thesauri
)

// Names translates between terms and URIs. No two terms have the same URI, since a term takes one only if
// it leads back to that term, and has one minted otherwise. The zero value mints URNs.
type Names struct {
	site, recordPrefix string
	namespaces         []config.Namespace
	codecs             []codec.Codec
	thesauri           thesaurus.Set
}

// NewNames returns the names of an installation, given the domain in its records' identifiers.
func NewNames(settings *config.Settings, domain string) Names {
	n := Names{recordPrefix: "oai:" + domain + ":", namespaces: settings.Namespaces}
	// Loading the settings has reported any fault in them.
	if site, err := config.SiteURL(settings.Site.BaseURL); err == nil && site != "" {
		if site, ok := rdf.Repair(site); ok {
			n.site = site
		}
	}
	for _, c := range settings.Codecs {
		if c, err := codec.New(c.Short, c.URI); err == nil {
			n.codecs = append(n.codecs, c)
		}
	}
	return n
}

// With returns names that know the concepts of some thesauri, as classes need.
func (n Names) With(thesauri *thesaurus.Set) Names {
	n.thesauri = *thesauri
	return n
}

// Of returns a literal for a text, and a URI for an identifier.
func (n Names) Of(t fact.Term) rdf.Term {
	if t.IsText() {
		return rdf.Text(t.Plain(), "")
	}
	name := string(t)
	if s := n.spaceOf(name); s != identifiers {
		return n.mint(s, name)
	}
	for _, c := range n.codecs {
		if uri, ok := c.Encode(name); ok && !n.isOwn(uri) && n.Term(uri) == t {
			return rdf.IRI(uri)
		}
	}
	if rdf.IsURI(name) && !n.isOwn(name) && n.Term(name) == t {
		return rdf.IRI(name)
	}
	return n.mint(identifiers, name)
}

// Term returns the identifier that a URI stands for: the inverse of [Names.Of]. Any other URI stands
// for itself.
func (n Names) Term(uri string) fact.Term {
	for _, s := range []space{records, laws, identifiers} {
		if name, ok := unescape(uri, n.start(s)); ok && n.spaceOf(string(name)) == s {
			return name
		}
	}
	for _, c := range n.codecs {
		if short, ok := c.Decode(uri); ok && isIdentifier(fact.Term(short)) {
			return fact.Term(short)
		}
	}
	return fact.Term(uri)
}

// spaceOf gives records and laws the addresses of their pages, if the site has one.
func (n Names) spaceOf(name string) space {
	if n.site == "" || !strings.Contains(name, ":") {
		return identifiers
	}
	if strings.HasPrefix(name, n.recordPrefix) {
		return records
	}
	if id, ok := cite.ParseID(name); ok && string(id) == name {
		return laws
	}
	return identifiers
}

func (n Names) start(s space) string {
	if n.site == "" {
		return "urn:dottrina:" + string(s) + ":"
	}
	return n.site + "/" + string(s) + "/"
}

func (n Names) mint(s space, name string) rdf.Term { return rdf.IRI(n.start(s) + escape(name)) }

// isOwn reports whether a URI is in a namespace that no identifier may pass into.
func (n Names) isOwn(uri string) bool {
	return strings.HasPrefix(uri, DL) ||
		slices.ContainsFunc([]space{records, laws, identifiers, schemas, proxies, nodes}, func(s space) bool {
			return strings.HasPrefix(uri, n.start(s))
		})
}

// escape also hides "." and "..", which a reader would take for steps in a path.
func escape(name string) string {
	if name == "." || name == ".." {
		return strings.Repeat("%2E", len(name))
	}
	return url.PathEscape(name)
}

// unescape returns the identifier that [escape] has put after the start of a URI.
func unescape(uri, start string) (fact.Term, bool) {
	rest, found := strings.CutPrefix(uri, start)
	if !found {
		return "", false
	}
	name, err := url.PathUnescape(rest)
	return fact.Term(name), err == nil && escape(name) == rest && isIdentifier(fact.Term(name))
}

func isIdentifier(t fact.Term) bool { return t != "" && !t.IsText() && !t.IsVariable() }
