package thesaurus

import (
	"fmt"
	"hash/crc32"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/record"
)

// Own is the namespace of what SKOS cannot say.
const Own = "urn:dottrina:thesaurus:"

// The properties that SKOS lacks.
const (
	// Abbreviation is a name, like skos:altLabel.
	Abbreviation = Own + "abbreviation"
	// Classifies is "false" of a concept that may not be used to classify.
	Classifies = Own + "classifies"
	// Covers is a class, typed like a notation, that is too narrow to have a concept of its own.
	Covers = Own + "covers"
	// Area names the area of the concordance that a concept stands for.
	Area = Own + "area"
	// A merged concept is Deprecated and has ReplacedBy. HandsOver, if "true", gives its records to that.
	Deprecated = rdf.OWL + "deprecated"
	ReplacedBy = rdf.DCT + "isReplacedBy"
	HandsOver  = Own + "handsOver"
)

// BranchScheme is that of a notation which is a [record.Branch].
const BranchScheme record.Scheme = "branch"

// Datatypes gives the datatype of a skos:notation in each scheme that records have.
var Datatypes = map[record.Scheme]string{
	record.DDC: rdf.DCT + "DDC", record.UDC: rdf.DCT + "UDC",
	record.DoGi: Own + "DoGi", BranchScheme: Own + "branch",
}

// A Thesaurus is one vocabulary.
type Thesaurus struct {
	Name     string
	Titles   Texts
	Imported time.Time // zero for the built-in one
	// Triples are all that it says, edits included, in order.
	Triples []rdf.Triple
	// Concepts are in order of URI.
	Concepts []*Concept

	byURI, byID map[string]*Concept
}

// Concept returns the concept with a URI or an ID, or nil.
func (t *Thesaurus) Concept(uriOrID string) *Concept {
	if c := t.byURI[uriOrID]; c != nil {
		return c
	}
	return t.byID[uriOrID]
}

// Tops returns the concepts in use that have none above them.
func (t *Thesaurus) Tops() []*Concept {
	return slices.DeleteFunc(slices.Clone(t.Concepts), func(c *Concept) bool {
		return c.Deprecated || c.Broader != nil
	})
}

// Read finds the concepts in a graph, which it sorts.
func Read(name string, triples []rdf.Triple) *Thesaurus {
	slices.SortFunc(triples, rdf.Triple.Compare)
	t := &Thesaurus{
		Name: name, Triples: slices.Compact(triples), byURI: map[string]*Concept{}, byID: map[string]*Concept{},
	}
	r := reading{t, map[rdf.Term]Texts{}, map[rdf.Term]bool{}, map[*Concept]bool{}}
	r.findConcepts()
	for _, triple := range t.Triples {
		r.take(triple)
	}
	r.giveKeys()
	return t
}

var plainID = regexp.MustCompile(`^[\w.-]{1,64}$`)

// giveIDs uses the end of the URI, with a checksum if that is odd or another concept ends so too.
func (t *Thesaurus) giveIDs() {
	end := func(c *Concept) string {
		uri := strings.TrimRight(c.URI, "/#")
		return uri[strings.LastIndexAny(uri, "/#:=")+1:]
	}
	uses := map[string]int{}
	for _, c := range t.Concepts {
		uses[end(c)]++
	}
	for _, c := range t.Concepts {
		sum := fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(c.URI)))
		if c.ID = end(c); !plainID.MatchString(c.ID) || strings.Trim(c.ID, ".") == "" {
			c.ID = sum
		} else if uses[c.ID] > 1 {
			c.ID += "-" + sum
		}
		t.byID[c.ID] = c
	}
}
