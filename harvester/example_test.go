package harvester_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"

	"github.com/dottrina/dottrina/harvester"
	"github.com/dottrina/dottrina/internal/oaitest"
)

func Example() {
	repository := oaitest.Repository{PageSize: 2}
	repository.Fill(3)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.WriteString(w, repository.Answer(r.URL.Query()))
	}))
	defer server.Close()

	client := harvester.Client{BaseURL: server.URL}
	var checkpoint harvester.Checkpoint // the zero value asks for everything
	for run := 1; run <= 2; run++ {
		for page, err := range client.Harvest(context.Background(), "oai_dc", "", checkpoint) {
			if err != nil {
				fmt.Println(err)
				return
			}
			fmt.Printf("run %d: %d records\n", run, len(page.Records))
			checkpoint = page.Checkpoint // store it together with the records
		}
	}
	// Output:
	// run 1: 2 records
	// run 1: 1 records
	// run 2: 0 records
}
