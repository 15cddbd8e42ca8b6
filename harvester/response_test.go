package harvester_test

import (
	"bytes"
	"compress/gzip"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/dottrina/dottrina/harvester"
	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/mappings"
)

// mapped returns what a mapping makes of a harvested record.
func (s *session) mapped(identifier string) mappings.Result {
	s.t.Helper()
	result, err := new(mappings.Mapper).Map(s.records[identifier].Data)
	if err != nil {
		s.t.Fatalf("%v in %s", err, s.records[identifier].Data)
	}
	return result
}

func (s *session) wantTitle(identifier, title string) {
	s.t.Helper()
	if got := s.mapped(identifier).Record.DC.First("title"); got != title {
		s.t.Errorf("the title is %q, want %q", got, title)
	}
}

func TestIllegalCharactersAreRepairedAndCounted(t *testing.T) {
	s := newSession(t, 1, nil)
	s.repository.Put("dirty", oaitest.DC("Libert\xe0\ve&#11;propriet&#xFFFE;à\x00"))
	s.wantComplete(2)
	s.wantTitle("dirty", "Libertà e proprietà")
	if !s.mapped("dirty").Repaired || s.mapped(oaitest.ID(0)).Repaired {
		t.Error("only the dirty record should count as repaired")
	}
}

func TestCharacterSetComesFromTheBytes(t *testing.T) {
	for name, encode := range map[string]func(string) (string, error){
		"UTF-8":  func(body string) (string, error) { return "\uFEFF" + body, nil },
		"UTF-16": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String,
		"Latin-1": func(body string) (string, error) {
			return charmap.ISO8859_1.NewEncoder().String(strings.Replace(body, "UTF-8", "ISO-8859-1", 1))
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSession(t, 15, func(x *oaitest.Exchange) {
				x.Header.Set("Content-Type", "text/html; charset=koi8-r")
				x.Body, _ = encode(x.Body)
			})
			s.repository.Put("a", oaitest.DC("«PERCHÈ» è così"))
			s.wantComplete(16)
			s.wantTitle("a", "«PERCHÈ» è così")
		})
	}
}

func TestNamespacesOnAnAncestorWithAnyPrefix(t *testing.T) {
	s := newSession(t, 0, func(x *oaitest.Exchange) {
		x.Body = regexp.MustCompile(`<(/?)(\w[\w-]*)([ >])`).ReplaceAllString(x.Body, "<${1}o:$2$3")
		x.Body = strings.Replace(x.Body, ` xmlns="`,
			` xmlns:a="`+oaitest.SimpleDC.Namespace+`" xmlns:b="http://purl.org/dc/elements/1.1/" xmlns:o="`, 1)
	})
	s.repository.Put("a", "<a:dc><b:title>Il possesso</b:title></a:dc>")
	s.wantComplete(1)
	if s.wantTitle("a", "Il possesso"); s.mapped("a").Namespace != oaitest.SimpleDC.Namespace {
		t.Errorf("the fragment lost its namespace: %s", s.records["a"].Data)
	}
}

func TestRubbishAroundAndInsideTheDocument(t *testing.T) {
	const notice = "<br>\n<b>Notice</b>: Undefined index 1 < 2 in <b>/srv/oai.php</b> on line <b>7</b><br />\n"
	for name, spoil := range map[string]func(string) string{
		"before":          func(body string) string { return notice + body },
		"after":           func(body string) string { return body + notice + "</html>" },
		"between records": func(body string) string { return strings.ReplaceAll(body, "<record>", notice+"<record>") },
		"in a header":     func(body string) string { return strings.ReplaceAll(body, "<header>", "<header>"+notice) },
		"in the metadata": func(body string) string { return strings.ReplaceAll(body, "<metadata>", "<metadata>"+notice) },
	} {
		t.Run(name, func(t *testing.T) {
			s := newSession(t, 25, func(x *oaitest.Exchange) { x.Body = spoil(x.Body) })
			s.wantComplete(25)
			s.wantTitle(oaitest.ID(24), "Saggio 24 sul contratto")
			s.wantWarning("other output")
		})
	}
}

func TestDamagedRecordLeavesItsNeighboursWhole(t *testing.T) {
	s := newSession(t, 5, nil)
	s.repository.Put(oaitest.ID(2), "<dc><title>mai <i>chiuso</title>")
	s.wantComplete(5)
	s.wantTitle(oaitest.ID(3), "Saggio 3 sul contratto")
}

func TestBrokenPageIsNeverAnEmptyList(t *testing.T) {
	for name, c := range map[string]struct {
		fault   oaitest.Fault
		message string
	}{
		"cut between records": {
			func(x *oaitest.Exchange) { x.Body = x.Body[:strings.LastIndex(x.Body, "<record>")] }, "cut off",
		},
		"cut before the last tag": {
			func(x *oaitest.Exchange) { x.Body = strings.TrimSuffix(x.Body, "</OAI-PMH>\n") }, "cut off",
		},
		"connection lost": {
			func(x *oaitest.Exchange) { x.Header.Set("Content-Length", strconv.Itoa(len(x.Body)+9)) }, "broke off",
		},
		"firewall page": {
			func(x *oaitest.Exchange) { x.Body = "<!DOCTYPE html><html><body>Blocked</body></html>" },
			"page 2: got an HTML page (HTTP 200)",
		},
		"forbidden": {
			func(x *oaitest.Exchange) { x.Status, x.Body = http.StatusForbidden, "<html>No</html>" }, "HTTP 403",
		},
		"no body":   {func(x *oaitest.Exchange) { x.Body = "" }, "empty answer"},
		"no answer": {func(x *oaitest.Exchange) { x.Body = oaitest.Envelope(time.Now(), "") }, "neither"},
		"another verb": {
			func(x *oaitest.Exchange) { x.Body = oaitest.Envelope(time.Now(), "<Identify/>") }, "got Identify",
		},
		"noRecordsMatch from a failing server": {
			func(x *oaitest.Exchange) { x.Status, x.Body = 500, oaitest.Refusal("noRecordsMatch") }, "HTTP 500",
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSession(t, 25, on(c.fault, 2, 3, 4, 5, 6))
			s.wantFailure(c.message)
			s.server.SetFault(nil)
			s.wantComplete(25)
		})
	}
}

func TestPassingFailuresAreRetried(t *testing.T) {
	s := newSession(t, 25, func(x *oaitest.Exchange) {
		if status := map[int]int{1: 500, 2: 502, 4: 429, 5: 504}[x.Number]; status != 0 {
			x.Status, x.Body = status, "busy"
		}
	})
	s.wantComplete(25)
}

func TestRetriesAreBounded(t *testing.T) {
	s := newSession(t, 5, func(x *oaitest.Exchange) { x.Status = http.StatusServiceUnavailable })
	if s.wantFailure("tried 5 times"); len(s.server.Lists()) != 5 {
		t.Errorf("made %d requests", len(s.server.Lists()))
	}
}

func TestRetryAfterAsSecondsOrDate(t *testing.T) {
	s := newSession(t, 5, nil)
	s.server.SetFault(func(x *oaitest.Exchange) {
		switch x.Number {
		case 1:
			x.Status = http.StatusServiceUnavailable
			x.Header.Set("Retry-After", "1")
		case 2: // by the server's clock, which is years behind ours
			x.Status = http.StatusTooManyRequests
			x.Header.Set("Retry-After", s.repository.Now().Add(time.Second).Format(http.TimeFormat))
		}
	})
	s.wantComplete(5)
	s.wantWarning("503) where OAI-PMH was expected; trying again in 1s")
	s.wantWarning("429) where OAI-PMH was expected; trying again in 1s")
}

func TestEndlessRetryAfterIsRefused(t *testing.T) {
	s := newSession(t, 5, func(x *oaitest.Exchange) {
		x.Status = http.StatusServiceUnavailable
		x.Header.Set("Retry-After", "86400")
	})
	s.wantFailure("asks to wait 24h")
}

func TestProtocolErrorsWithHTTP422(t *testing.T) {
	s := newSession(t, 0, func(x *oaitest.Exchange) { x.Status = http.StatusUnprocessableEntity })
	s.wantComplete(0)
}

func gzipped(s string) string {
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	_, _ = z.Write([]byte(s))
	_ = z.Close()
	return b.String()
}

func TestGzipGoesByMagicBytes(t *testing.T) {
	for name, c := range map[string]struct {
		header string
		encode func(string) string
	}{
		"announced":            {"gzip", gzipped},
		"unannounced":          {"identity", gzipped},
		"announced and absent": {"gzip", func(s string) string { return s }},
		"twice":                {"gzip", func(s string) string { return gzipped(gzipped(s)) }},
		"with a trailer":       {"gzip", func(s string) string { return gzipped(s) + "\n" }},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSession(t, 15, func(x *oaitest.Exchange) {
				x.Header.Set("Content-Encoding", c.header)
				x.Body = c.encode(x.Body)
			})
			s.wantComplete(15)
		})
	}
}

func TestLimitsAreRefusedAtOnce(t *testing.T) {
	padding := strings.Repeat(" ", 100<<10)
	for name, c := range map[string]struct {
		fault   oaitest.Fault
		message string
	}{
		"size":          {func(x *oaitest.Exchange) { x.Body += padding }, "larger than the limit"},
		"inflated size": {func(x *oaitest.Exchange) { x.Body = gzipped(x.Body + padding) }, "larger than the limit"},
		"time": {
			func(x *oaitest.Exchange) { <-x.Request.Context().Done() }, "no full answer within",
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSession(t, 5, c.fault)
			if s.client.MaxResponseSize = 50 << 10; name == "time" {
				s.client.Timeout = 500 * time.Millisecond
			}
			if s.wantFailure(c.message); len(s.server.Lists()) > 2 {
				t.Errorf("asked %d times", len(s.server.Lists()))
			}
		})
	}
}

func TestBaseURLKeepsItsOwnParameters(t *testing.T) {
	s := newSession(t, 5, nil)
	s.client.BaseURL += "?page=oai&verb=Identify"
	s.wantComplete(5)
	if q := s.server.Lists()[0]; q.Get("page") != "oai" || len(q["verb"]) != 1 {
		t.Errorf("asked %v", q)
	}
}

func TestABadAddressIsNotTriedAgain(t *testing.T) {
	for _, address := range []string{"", "oai", "file:///oai", "http://", "http://a:secret@[/"} {
		c := harvester.Client{BaseURL: address, Backoff: time.Millisecond}
		if _, err := c.Identify(t.Context()); err == nil || !strings.HasSuffix(err.Error(), "https address") {
			t.Errorf("%q: %v", address, err)
		}
	}
}
