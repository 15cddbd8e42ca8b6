package benchmark

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"strconv"
	"time"

	"github.com/dottrina/dottrina/internal/oaitest"
)

const (
	pageSize = 100
	// distinctPages are made in advance, so that the source costs next to nothing while it is
	// harvested. A longer list repeats them under other identifiers.
	distinctPages = 1000
	// roundMark ends each identifier, and is replaced by the number of the repetition.
	roundMark = "R00"
)

// A Catalogue is the pages of a UNIMARC repository, without their envelopes.
type Catalogue [][]byte

// NewCatalogue makes the same 100,000 records every time. Their identifiers come in no order,
// which is the harder case for the store.
func NewCatalogue() Catalogue {
	w := &writer{Rand: rand.New(rand.NewPCG(1, 1))}
	numbers := w.Perm(distinctPages * pageSize)
	c := make(Catalogue, distinctPages)
	for page := range c {
		w.Reset()
		for _, number := range numbers[page*pageSize:][:pageSize] {
			id := fmt.Sprintf("CFI%07d", number)
			w.WriteString("<record><header><identifier>oai:example.org:" + id + roundMark +
				"</identifier><datestamp>2024-02-01T12:00:00Z</datestamp></header><metadata>")
			w.record(id)
			w.WriteString("</metadata></record>\n")
		}
		c[page] = []byte(w.String())
	}
	return c
}

// Page returns the pieces of a ListRecords response, from a list of that many records.
func (c Catalogue) Page(number, records int) net.Buffers {
	body := c[number%len(c)]
	if round := number / len(c); round > 0 {
		body = bytes.ReplaceAll(body, []byte(roundMark+"<"), fmt.Appendf(nil, "R%02d<", round))
	}
	token := ""
	if (number+1)*pageSize < records {
		token = strconv.Itoa(number + 1)
	}
	envelope := oaitest.Envelope(time.Now().UTC(), fmt.Sprintf(
		`<ListRecords>|<resumptionToken completeListSize="%d">%s</resumptionToken></ListRecords>`,
		records, token))
	head, tail, _ := bytes.Cut([]byte(envelope), []byte("|"))
	return net.Buffers{head, body, tail}
}

// Handler serves a list of that many records.
func (c Catalogue) Handler(records int) http.Handler {
	rest := &oaitest.Repository{Formats: []oaitest.Format{oaitest.UNIMARC}}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/xml; charset=utf-8")
		if r.FormValue("verb") != "ListRecords" {
			_, _ = io.WriteString(w, rest.Answer(r.Form))
			return
		}
		number, _ := strconv.Atoi(r.FormValue("resumptionToken"))
		page := c.Page(number, records)
		_, _ = page.WriteTo(w)
	})
}
