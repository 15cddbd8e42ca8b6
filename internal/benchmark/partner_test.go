package benchmark

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net/http"
	"testing"
	"time"
)

const readers = 32

var client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 2 * readers, DisableCompression: true}}

// get reads a page into body. Any answer but 200 is an error.
func (s server) get(ctx context.Context, path string, body *bytes.Buffer) error {
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, s.url+path, nil)
	if err != nil {
		return err
	}
	resp, err := client.Do(req)
	if err != nil {
		return err
	}
	defer resp.Body.Close() //nolint:errcheck // only read
	body.Reset()
	if _, err = io.Copy(body, resp.Body); err == nil && resp.StatusCode != http.StatusOK {
		err = fmt.Errorf("%s: %s", path, resp.Status)
	}
	return err
}

// awaitSearch returns once the server has answered a search.
func (s server) awaitSearch(b *testing.B) {
	ctx, cancel := context.WithTimeout(b.Context(), 10*time.Minute)
	defer cancel()
	for s.get(ctx, "/search?q="+word(0), new(bytes.Buffer)) != nil {
		check(b, ctx.Err())
		time.Sleep(10 * time.Millisecond)
	}
}

// A partner harvests oai_dc. It reads as little as it can, since it shares the server's cores.
type partner struct {
	// held, unless nil, gathers the identifiers.
	held     map[string]bool
	received int
	elapsed  time.Duration
	pages    []float64 // the seconds that each took, for each of its bytes
	// began is the responseDate at the start of the latest harvest.
	began string
}

func between(text []byte, before, after string) (inside, rest []byte) {
	_, rest, _ = bytes.Cut(text, []byte(before))
	inside, rest, _ = bytes.Cut(rest, []byte(after))
	return inside, rest
}

// harvest takes a whole list: of everything, or from a datestamp on.
func (p *partner) harvest(ctx context.Context, s server, from string) error {
	var body bytes.Buffer
	query := "metadataPrefix=oai_dc"
	if from != "" {
		query += "&from=" + from
	}
	for first := true; query != ""; first = false {
		started := time.Now()
		if err := s.get(ctx, "/oai?verb=ListRecords&"+query, &body); err != nil {
			return err
		}
		p.elapsed += time.Since(started)
		p.pages = append(p.pages, time.Since(started).Seconds()/float64(body.Len()))
		head, tail := body.Bytes()[:min(body.Len(), 2000)], body.Bytes()[max(0, body.Len()-500):]
		if code, _ := between(head, `<error code="`, `"`); len(code) > 0 && string(code) != "noRecordsMatch" {
			return fmt.Errorf("%s: %s", query, code)
		}
		if date, _ := between(head, "<responseDate>", "<"); first {
			p.began = string(date)
		}
		p.take(body.Bytes())
		query = ""
		if rest, _, ok := bytes.Cut(tail, []byte("</resumptionToken>")); ok && rest[len(rest)-1] != '>' {
			query = "resumptionToken=" + string(rest[bytes.LastIndexByte(rest, '>')+1:])
		}
	}
	return nil
}

func (p *partner) take(page []byte) {
	p.received += bytes.Count(page, []byte("</oai_dc:dc>"))
	for p.held != nil {
		var id []byte
		if id, page = between(page, "<header><identifier>", "<"); len(id) == 0 {
			return
		}
		p.held[string(id)] = true
	}
}

func (p *partner) lastAgainstFirst() float64 {
	return median(p.pages[len(p.pages)-20:]) / median(p.pages[:20])
}
