package search

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"

	"github.com/dottrina/dottrina/index"
	"github.com/dottrina/dottrina/internal/store"
)

func TestArrivalsPassThroughAServer(t *testing.T) {
	asked := make(chan string, 1)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		asked <- r.URL.RawQuery
		if err := json.NewEncoder(w).Encode(Results{Total: 1, Latest: 9}); err != nil {
			t.Error(err)
		}
	}))
	defer server.Close()
	st, err := store.Open(t.Context(), t.TempDir(), store.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = st.Close() }()
	if err := os.WriteFile(filepath.Join(st.Dir(), serverNote), []byte(server.URL), 0o600); err != nil {
		t.Fatal(err)
	}
	q := index.Query{Sort: index.ByAdded, After: 7, NoFacets: true, Literal: true, Limit: 5}
	got, err := queryServer(t.Context(), st, q)
	if err != nil || got.Latest != 9 {
		t.Fatalf("got %+v, %v", got, err)
	}
	if query := <-asked; query != "after=7&expand=no&facets=none&limit=5&offset=0&q=&sort=added" {
		t.Errorf("the server was asked %s", query)
	}
}
