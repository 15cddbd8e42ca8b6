package work

import (
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/record"
)

// keysOf reads "type|title|scheme|identifier".
func keysOf(text string) []string {
	parts := strings.Split(text, "|")
	return Keys(&record.Record{Type: record.Type(parts[0]), DC: record.Description{
		{Term: record.Title, Text: parts[1]},
		{Term: record.Identifier, Scheme: record.Scheme(parts[2]), Text: parts[3]},
	}})
}

func TestKeys(t *testing.T) {
	for _, c := range []struct {
		a, b string
		same bool
	}{
		{`book|Usura|SBN|IT\ICCU\MIL\0066910`, "book|L'usura|SBN|mil0066910", true},
		{"book|Usura|SBN|MIL0066910", "book|Usura|SBN|MIL0066911", false},
		{`book|Usura|SBN|IT\ICCU\`, `book|Mutuo|SBN|IT\ICCU\`, false},
		{"article|Usura|DOI|10.5555/A", "article|Usury|URI|https://doi.org/10.5555/a", true},
		{"article|Usura|DOI|10.5555/a", "article|Usura||https://dx.doi.org/10.5555/a", true},
		{"article|Usura|DOI|10.5555/a", "book|Usura|DOI|10.5555/a", false},
		{"article|Usura|DOI|n/a", "article|Mutuo|DOI|n/a", false},
		{"book|Proprietà : saggi|ISBN|88-14-00001-8", "book|PROPRIETA'|URI|urn:isbn:9788814000010", true},
		{"book|Trattato : vol. 1|ISBN|9788814000010", "book|Trattato : vol. 2|ISBN|9788814000010", false},
		{"book|Usura|ISBN|9788814000010", "book|Mutuo|ISBN|9788814000010", false},
		{"book|Usura|ISBN|(rilegato)", "book|Usura|ISBN|(rilegato)", false},
		{"journal|Foro|ISSN|0000-0019", "journal|Foro|ISSN|0000-0019", false},
	} {
		a, b := keysOf(c.a), keysOf(c.b)
		if same := len(a) > 0 && slices.Equal(a, b); same != c.same {
			t.Errorf("%s has the keys %q, and %s has %q", c.a, a, c.b, b)
		}
	}
}
