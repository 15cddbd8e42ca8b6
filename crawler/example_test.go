package crawler_test

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"testing/fstest"

	"github.com/dottrina/dottrina/crawler"
	"github.com/dottrina/dottrina/record"
)

const note = `<title>Il licenziamento per giusta causa</title>
<p>Il datore di lavoro può licenziare il lavoratore senza preavviso solo per giusta causa. Se il
licenziamento è illegittimo, il giudice ordina la reintegrazione nel posto di lavoro e il pagamento
della retribuzione prevista dal contratto collettivo.`

func Example() {
	site := httptest.NewServer(http.FileServerFS(fstest.MapFS{
		"index.html": {Data: []byte(`<p>Una <a href="nota.html">nota sul licenziamento</a>.`)},
		"nota.html":  {Data: []byte(note)},
	}))

	c := crawler.Crawler{MaxPages: 100, Delay: crawler.None} // no pause: the site is our own
	stats, err := c.Run(context.Background(), []string{site.URL}, func(p crawler.Page) error {
		if p.Err == nil && p.Skipped == "" {
			fmt.Println(p.Record.DC.First(record.Title), p.Record.Branches)
		}
		return nil
	})
	site.Close()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(stats.Fetched, "fetched,", stats.Catalogued, "catalogued")
	// Output:
	// Il licenziamento per giusta causa [labour]
	// 2 fetched, 1 catalogued
}

func ExampleCrawler_Describe() {
	page, err := crawler.Crawler{}.Describe(record.Original{
		Identifier: "https://rivista.example/note/licenziamento",
		Datestamp:  "2024-05-06T09:00:00Z",
		Data:       []byte(note),
	})
	if err != nil {
		log.Fatal(err)
	}
	for v := range page.Record.DC.Values(record.Date, record.Subject, record.Genre, record.Publisher) {
		fmt.Printf("%s: %s\n", v.Term, v.Text)
	}
	// Output:
	// date: 2024-05-06
	// subject: Diritto del lavoro
	// type: Web document
	// publisher: rivista.example
}
