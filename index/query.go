package index

// A Query asks for one page of the records that match a text and some filters.
type Query struct {
	// Text is what a person typed. Empty text matches every record. All words are required,
	// in any of their forms; the rest of the language is:
	//
	//	"danno biologico"       a phrase, in these very forms
	//	locazione OR affitto    either; parentheses group
	//	-penale, NOT penale     without
	//	ammin*                  words that start so
	//	titolo:, autore:, soggetto:, editore:, rivista:, classe:, isbn:, anno:1990-1999
	//	art. 2043 c.c.          these words, or that law cited in any spelling
	//	cita:"art. 2043 c.c."   only that law, given as a citation or an identifier
	//	rel:isPartOf:ID         the records that have that relation to record ID
	//	concetto:NAME           the records of a concept, in whatever words
	//
	// Fields have English names too. Stray quotes, brackets and operators are forgiven. A record cites
	// the law whose identifiers, such as urn:nir:stato:legge:1990;241~art2, are among its references.
	Text string
	// Like keeps some of the records whose titles or subjects share the rarer words of this text, and ranks
	// them by all but its commonest. It looks at a few hundred records at most, however large the index.
	Like string
	// Filters keeps the records that have the given values. Of a facet that a record has only
	// once (type, source, year), any of the values will do. A year may be a range: "1990-1999".
	Filters map[Facet][]string
	// After keeps the records whose Arrival is greater. Given the [Result.Latest] of an earlier
	// search, it leaves what has arrived since.
	After int64
	// Sort is the order of the results; by default, [ByRelevance].
	Sort Sort
	// Offset is how many results to pass over.
	Offset int
	// Limit is the most results to return; by default, 20.
	Limit int
	// FacetLimit is the most authors, journals or cited laws to report; by default, 20.
	FacetLimit int
	// PartsOf identifies a law. The cited parts of it are all reported, beside FacetLimit other laws.
	PartsOf string
	// NoFacets spares the counting of [Result.Facets], which is left nil.
	NoFacets bool
	// EveryCopy makes each matching record a result. By default, records of one work from
	// different sources are one result: whichever of them matches and comes first.
	EveryCopy bool
	// Related answers rel:TYPE:ID with the identifiers of the records that have a relation of that
	// type to record id. It should return a [QueryError] for a type that it does not know.
	Related func(relationType, id string) ([]string, error)
	// Concept answers concept:NAME. It should return [ErrConcept] for a name that it does not know.
	Concept func(name string) (Concept, error)
	// Expand is asked whether runs of the text's plain words name a concept, the longest first. If so,
	// the concept's records match too. By relevance, they come after all that match the words.
	Expand func(words string) (Concept, bool)
	// Literal leaves the text unexpanded.
	Literal bool
}

const defaultLimit = 20

// A Sort is an order of results. Ties go to the latest year and then to the latest change, so
// pages neither overlap nor leave gaps.
type Sort string

// The orders. Records with no year, or no title, come last in the orders that need one.
const (
	ByRelevance Sort = "relevance"
	ByNewest    Sort = "newest"
	ByOldest    Sort = "oldest"
	ByTitle     Sort = "title"
	ByAdded     Sort = "added" // the greatest Arrival first
)

// A Result answers a [Query].
type Result struct {
	// Total counts all the results.
	Total int `json:"total"`
	// Added counts those of them that only [Query.Expand] has brought.
	Added int `json:"added,omitempty"`
	// IDs identifies the records of the page that was asked for, in order.
	IDs []string `json:"ids"`
	// Copies gives, for those of IDs that have any, the other records of the same work, matching
	// or not.
	Copies map[string][]Copy `json:"copies"`
	// Facets counts the results by each value of each facet, exactly. Years come
	// latest first, other values commonest first; see [Query.FacetLimit].
	Facets map[Facet][]Count `json:"facets"`
	// Latest is the greatest Arrival among all the matching records, on any page; 0 if none match.
	Latest int64 `json:"latest,omitempty"`
	// Correction is the query's text with its misspelt words replaced by words of the index. It is
	// set only if Total is 0, and the corrected text finds something under the same filters.
	Correction string `json:"correction,omitempty"`
}

// A Copy is another source's record of a work. Records are of one work if they share an SBN
// identifier, a DOI and their type, or an ISBN and their title.
type Copy struct {
	ID     string `json:"id"`
	Source string `json:"source"`
}

// A Count says how many of the results have a value.
type Count struct {
	Value string `json:"value"`
	Count int    `json:"count"`
}

// A QueryError is a fault of the query, which whoever wrote it can mend.
type QueryError string

// Error returns the message for whoever wrote the query.
func (e QueryError) Error() string { return string(e) }

// The faults that a query can have.
const (
	ErrTooLong  QueryError = "the query is too long: keep to its main words"
	ErrTooBroad QueryError = "the query is too broad: type more letters before *, or fewer alternatives"
	ErrYear     QueryError = "a year is written 1990, and a range 1990-1999, 1990- or -1999"
	ErrSort     QueryError = "the order must be relevance, newest, oldest, title or added"
	ErrFacet    QueryError = "there is no such facet"
	ErrCitation QueryError = `cites: takes an identifier or a citation, such as cites:"art. 2043 c.c."`
	ErrConcept  QueryError = `no such concept: write concept:THESAURUS/ID, its URI, or its "name" in quotes`
	ErrRelation QueryError = "a relation is written rel:TYPE:ID, such as rel:isPartOf:oai:…"
)
