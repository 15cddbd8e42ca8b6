package index

import (
	"fmt"
	"slices"
	"testing"
)

func TestLikeGoesByTheRarerWordsAndWeighsAFewRecords(t *testing.T) {
	records := numbered(0)
	for i := range 2 * likeCandidates {
		records = append(records, book(fmt.Sprint(i), "Il contratto"))
	}
	x := indexOf(t, append(records, book("one", "Multiproprietà"), book("both", "Contratti di multiproprietà"),
		book("none", "Il reato"))...)
	got := mustSearch(t, x, Query{Like: "Il contratto di multiproprietà", Limit: 2})
	if !slices.Equal(got.IDs, []string{"one", "both"}) || got.Total > likeCandidates {
		t.Errorf("got %q of %d", got.IDs, got.Total)
	}
	if got := mustSearch(t, x, Query{Like: "multiproprietà", Text: "-contratto"}).IDs; !slices.Equal(got, []string{"one"}) {
		t.Errorf("with a text too, got %q", got)
	}
}
