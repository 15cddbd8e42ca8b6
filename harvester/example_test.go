package harvester_test

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"

	"github.com/dottrina/dottrina/harvester"
)

// repository has one record, which never changes.
func repository(w http.ResponseWriter, r *http.Request) {
	answer := `<ListRecords><record>
		<header><identifier>oai:example.org:1</identifier><datestamp>2024-01-15</datestamp></header>
		<metadata><dc><title>Il danno ingiusto</title></dc></metadata>
	</record></ListRecords>`
	if r.FormValue("verb") == "Identify" {
		answer = `<Identify><granularity>YYYY-MM-DD</granularity></Identify>`
	} else if r.FormValue("from") > "2024-01-15" {
		answer = `<error code="noRecordsMatch"/>`
	}
	fmt.Fprintf(w, `<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">
		<responseDate>2024-03-01T12:00:00Z</responseDate>%s</OAI-PMH>`, answer)
}

func Example() {
	server := httptest.NewServer(http.HandlerFunc(repository))
	defer server.Close()

	client := harvester.Client{BaseURL: server.URL}
	var checkpoint harvester.Checkpoint // the zero value asks for everything
	for run := 1; run <= 2; run++ {
		fmt.Println("run", run)
		for page, err := range client.Harvest(context.Background(), "oai_dc", "", checkpoint) {
			if err != nil {
				log.Print(err) // the next run resumes from the checkpoint
				break
			}
			for _, r := range page.Records {
				fmt.Println(r.Identifier, r.Deleted) // package mappings reads r.Data
			}
			checkpoint = page.Checkpoint // store it together with the records
		}
	}
	// Output:
	// run 1
	// oai:example.org:1 false
	// run 2
}
