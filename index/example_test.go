package index_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/record"
)

// A titleList is a feed that only ever grows.
type titleList []string

func (titleList) Identity() string { return "titles" }

func (l titleList) Changes(_ context.Context, after int64, limit int) ([]record.Record, error) {
	var changes []record.Record
	for i := int(after); i < len(l) && len(changes) < limit; i++ {
		changes = append(changes, record.Record{
			ID:       fmt.Sprint("book-", i+1),
			Sequence: int64(i + 1),
			Type:     record.TypeBook,
			DC:       record.Description{{Term: record.Title, Text: l[i]}},
		})
	}
	return changes, nil
}

func Example() {
	dir, err := os.MkdirTemp("", "index")
	if err != nil {
		log.Fatal(err)
	}
	x, err := index.Open(dir)
	if err != nil {
		log.Fatal(err)
	}
	ctx := context.Background()
	feed := titleList{"I reati contro l'ambiente", "Il reato di usura", "Le leggi sull'ambiente"}
	if _, err := x.CatchUp(ctx, feed); err != nil {
		log.Fatal(err)
	}

	result, err := x.Search(ctx, index.Query{Text: "reato -usura"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.IDs, result.Facets[index.FacetType])

	if err := errors.Join(x.Close(), os.RemoveAll(dir)); err != nil {
		log.Fatal(err)
	}
	// Output: [book-1] [{book 1}]
}
