package benchmark

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/oaitest"
)

const pageSize = 100

// A source is an OAI-PMH repository. Its pages are written to a file in advance, so that it costs next
// to nothing while it is harvested.
type source struct {
	format  oaitest.Format
	records int
	path    string
	starts  []int64 // of each page, and the end
}

var dogi = oaitest.Format{Prefix: "dogi", Namespace: "urn:dottrina:dogi:1"}

// writeSource writes a source of that many records, a multiple of pageSize.
func writeSource(path string, format oaitest.Format, records int, record func(int) (id, xml string)) (*source, error) {
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	s, out, size := &source{format, records, path, []int64{0}}, bufio.NewWriter(file), int64(0)
	for n := range records {
		id, xml := record(n)
		written, _ := fmt.Fprintf(out, "<record><header><identifier>oai:example.org:%s</identifier>"+
			"<datestamp>2024-02-01T12:00:00Z</datestamp></header><metadata>%s</metadata></record>\n", id, xml)
		if size += int64(written); (n+1)%pageSize == 0 {
			s.starts = append(s.starts, size)
		}
	}
	return s, errors.Join(out.Flush(), file.Sync(), file.Close())
}

func (s *source) pages() int { return len(s.starts) - 1 }

// envelope returns what goes before and after the records of a page.
func (s *source) envelope(page int) (head, tail string) {
	token := ""
	if page+1 < s.pages() {
		token = strconv.Itoa(page + 1)
	}
	head, tail, _ = strings.Cut(oaitest.Envelope(time.Now().UTC(), fmt.Sprintf(
		`<ListRecords>|<resumptionToken completeListSize="%d">%s</resumptionToken></ListRecords>`,
		s.records, token)), "|")
	return head, tail
}

// send writes the ListRecords response of a page, once it has announced its length.
func (s *source) send(w io.Writer, page int, announce func(length int64)) error {
	file, err := os.Open(s.path)
	if err != nil {
		return err
	}
	head, tail := s.envelope(page)
	size := s.starts[page+1] - s.starts[page]
	announce(size + int64(len(head)+len(tail)))
	_, seekErr := file.Seek(s.starts[page], io.SeekStart)
	_, headErr := io.WriteString(w, head)
	_, bodyErr := io.CopyN(w, file, size)
	_, tailErr := io.WriteString(w, tail)
	return errors.Join(seekErr, headErr, bodyErr, tailErr, file.Close())
}

func (s *source) page(number int) ([]byte, error) {
	var page bytes.Buffer
	err := s.send(&page, number, func(length int64) { page.Grow(int(length) + bytes.MinRead) })
	return page.Bytes(), err
}

func (s *source) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/xml; charset=utf-8")
	if r.FormValue("verb") != "ListRecords" {
		rest := &oaitest.Repository{Formats: []oaitest.Format{s.format}}
		_, _ = io.WriteString(w, rest.Answer(r.Form))
		return
	}
	page, _ := strconv.Atoi(r.FormValue("resumptionToken"))
	// The harvester finds out if the page falls short.
	_ = s.send(w, page, func(length int64) { w.Header().Set("Content-Length", strconv.FormatInt(length, 10)) })
}
