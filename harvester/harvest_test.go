package harvester_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/dottrina/dottrina/harvester"
	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/record"
)

// A session harvests one server again and again, keeping its checkpoint as JSON in between.
type session struct {
	t          *testing.T
	repository *oaitest.Repository
	server     *oaitest.Server
	client     harvester.Client
	checkpoint harvester.Checkpoint
	records    map[string]record.Original
	last       harvester.Page
	warnings   []string
}

func newSession(t *testing.T, records int, fault oaitest.Fault) *session {
	t.Parallel()
	s := &session{t: t, repository: new(oaitest.Repository), records: map[string]record.Original{}}
	s.repository.Fill(records)
	s.server = s.repository.Serve(t, fault)
	s.client = harvester.Client{
		BaseURL: s.server.URL, Backoff: time.Millisecond,
		Warn: func(message string) { s.warnings = append(s.warnings, message) },
	}
	return s
}

// harvest stops after the given number of pages, unless that is 0.
func (s *session) harvest(pages int) error {
	for page, err := range s.client.Harvest(s.t.Context(), "oai_dc", "", s.checkpoint) {
		if err != nil {
			return err
		}
		for _, o := range page.Records {
			s.records[o.Identifier] = o
		}
		saved, err := json.Marshal(page.Checkpoint)
		if err == nil {
			err = json.Unmarshal(saved, &s.checkpoint)
		}
		if s.last, pages = page, pages-1; err != nil || pages == 0 {
			return err
		}
	}
	return nil
}

func (s *session) wantComplete(records int) {
	s.t.Helper()
	if err := s.harvest(0); err != nil || len(s.records) != records || s.checkpoint.Unfinished() {
		s.t.Fatalf("got %d records and %v, want %d (warnings: %q)", len(s.records), err, records, s.warnings)
	}
}

func (s *session) wantFailure(message string) {
	s.t.Helper()
	watermark := s.checkpoint.Watermark()
	if err := s.harvest(0); err == nil || !strings.Contains(err.Error(), message) {
		s.t.Fatalf("got %v, want an error with %q", err, message)
	}
	if !s.checkpoint.Watermark().Equal(watermark) {
		s.t.Errorf("a failed run moved the watermark to %v", s.checkpoint.Watermark())
	}
}

func (s *session) wantWarning(message string) {
	s.t.Helper()
	if !strings.Contains(strings.Join(s.warnings, "\n"), message) {
		s.t.Errorf("got the warnings %q, want %q", s.warnings, message)
	}
}

// on applies a fault to some requests only.
func on(fault oaitest.Fault, numbers ...int) oaitest.Fault {
	return func(x *oaitest.Exchange) {
		for _, n := range numbers {
			if x.Number == n {
				fault(x)
			}
		}
	}
}

func refuse(code string) oaitest.Fault {
	return func(x *oaitest.Exchange) { x.Body = oaitest.Refusal(code) }
}

var tokenElement = regexp.MustCompile(`<resumptionToken.*</resumptionToken>`)

func withToken(body, element string) string {
	body = tokenElement.ReplaceAllString(body, "")
	return strings.Replace(body, "</ListRecords>", element+"</ListRecords>", 1)
}

var firstPage = url.Values{"verb": {"ListRecords"}}

func TestTokensAreEncodedExactlyOnce(t *testing.T) {
	s := newSession(t, 35, nil) // the server's tokens hold + / % & = and a space
	s.wantComplete(35)
	if n := len(s.server.Lists()); n != 4 {
		t.Errorf("made %d requests, want 4", n)
	}
}

func TestBlankTokenEndsTheList(t *testing.T) {
	s := newSession(t, 20, on(func(x *oaitest.Exchange) {
		x.Body = withToken(x.Body, "<resumptionToken cursor=\"10\">\n  </resumptionToken>")
	}, 2))
	s.wantComplete(20)
}

func TestTokenOutsideTheListIsFollowed(t *testing.T) {
	s := newSession(t, 25, func(x *oaitest.Exchange) {
		token := tokenElement.FindString(x.Body)
		x.Body = strings.Replace(x.Body, token+"</ListRecords>", "</ListRecords>"+token, 1)
	})
	s.wantComplete(25)
}

func TestRepeatingTokenIsAnError(t *testing.T) {
	s := newSession(t, 25, nil)
	s.server.SetFault(func(x *oaitest.Exchange) { x.Body = s.repository.Answer(firstPage) })
	s.wantFailure("loop")
}

func TestEndlessEmptyPagesAreAnError(t *testing.T) {
	s := newSession(t, 0, func(x *oaitest.Exchange) {
		x.Body = oaitest.Envelope(time.Now(),
			fmt.Sprintf("<ListRecords><resumptionToken>%d</resumptionToken></ListRecords>", x.Number))
	})
	s.wantFailure("does not end")
}

func TestEndlessRepeatsUnderNewTokensAreAnError(t *testing.T) {
	s := newSession(t, 25, nil)
	s.server.SetFault(func(x *oaitest.Exchange) {
		x.Body = withToken(s.repository.Answer(firstPage), fmt.Sprintf("<resumptionToken>%d</resumptionToken>", x.Number))
	})
	s.wantFailure("does not end")
}

func TestSomeEmptyPagesAreNoError(t *testing.T) {
	s := newSession(t, 5, nil)
	s.server.SetFault(func(x *oaitest.Exchange) {
		if x.Body = s.repository.Answer(firstPage); x.Number < 20 {
			x.Body = oaitest.Envelope(time.Now(),
				fmt.Sprintf("<ListRecords><resumptionToken>%d</resumptionToken></ListRecords>", x.Number))
		}
	})
	s.wantComplete(5)
}

// stateful makes a server that repeats one token and keeps its place itself.
func stateful(r *oaitest.Repository, after oaitest.Fault) oaitest.Fault {
	var token string
	return func(x *oaitest.Exchange) {
		if x.Query.Has("resumptionToken") {
			x.Body = r.Answer(url.Values{"verb": {"ListRecords"}, "resumptionToken": {token}})
		}
		if element := tokenElement.FindString(x.Body); element != "" {
			token = strings.ReplaceAll(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(element, ""), "&amp;", "&")
			x.Body = withToken(x.Body, "<resumptionToken>session</resumptionToken>")
		}
		after(x)
	}
}

func TestOneTokenWithNewRecordsIsProgress(t *testing.T) {
	s := newSession(t, 45, nil)
	s.server.SetFault(stateful(s.repository, func(*oaitest.Exchange) {}))
	s.wantComplete(45)
}

func TestPageLostByAStatefulServerRestartsTheList(t *testing.T) {
	s := newSession(t, 45, nil)
	s.server.SetFault(stateful(s.repository, on(func(x *oaitest.Exchange) { x.Body = x.Body[:500] }, 3)))
	s.wantComplete(45)
}

func TestExpiredTokenRestartsTheWindow(t *testing.T) {
	for _, code := range []string{"badResumptionToken", "badArgument", "noRecordsMatch"} {
		t.Run(code, func(t *testing.T) {
			s := newSession(t, 35, on(refuse(code), 3))
			s.wantComplete(35)
			s.wantWarning("starting the list again")
		})
	}
}

// expireAfter lets each list run for some pages only.
func expireAfter(pages int) oaitest.Fault {
	served := 0
	return func(x *oaitest.Exchange) {
		if served++; !x.Query.Has("resumptionToken") {
			served = 1
		}
		if served > pages {
			x.Body = oaitest.Refusal("badResumptionToken")
		}
	}
}

func TestTokensThatKeepExpiringNarrowTheWindow(t *testing.T) {
	for _, days := range []bool{false, true} {
		t.Run(fmt.Sprint("days=", days), func(t *testing.T) {
			s := newSession(t, 0, expireAfter(2))
			s.repository.Days = days
			for i := range 150 { // datestamps in no order
				s.repository.PutAt(oaitest.ID(i), oaitest.DC("t"), s.repository.Now().AddDate(0, 0, -(i*37%101)))
			}
			s.wantComplete(150)
			s.wantWarning("shorter ranges")
		})
	}
}

func TestWindowThatCannotBeNarrowedIsNeverComplete(t *testing.T) {
	s := newSession(t, 0, expireAfter(2))
	for i := range 50 {
		s.repository.Put(oaitest.ID(i), oaitest.DC("all in one second"))
	}
	s.wantFailure("cannot be narrowed")
}

func TestNoRecordsMatchAfterTheLastRecordEndsTheList(t *testing.T) {
	s := newSession(t, 20, func(x *oaitest.Exchange) {
		switch x.Number {
		case 2:
			x.Body = withToken(x.Body, "<resumptionToken>beyond</resumptionToken>")
		case 3:
			x.Body = oaitest.Refusal("noRecordsMatch")
		}
	})
	s.wantComplete(20)
	if n := len(s.server.Lists()); n != 3 {
		t.Errorf("made %d requests, want 3", n)
	}
}

func TestNoRecordsMatchForEveryTokenIsNotTheEnd(t *testing.T) {
	s := newSession(t, 35, func(x *oaitest.Exchange) {
		if x.Body = strings.Replace(x.Body, "completeListSize", "other", 1); x.Query.Has("resumptionToken") {
			x.Body = oaitest.Refusal("noRecordsMatch")
		}
	})
	s.wantComplete(35)
}

func TestListThatEndsInAnErrorMessageIsAskedForAgain(t *testing.T) {
	s := newSession(t, 25, on(func(x *oaitest.Exchange) { x.Body = withToken(x.Body, "<b>Fatal error</b>") }, 1))
	if s.wantComplete(10); !s.last.Short {
		t.Error("the last page is not marked Short")
	}
	s.wantComplete(25)
}

func TestClockThatWasAheadLosesNoChanges(t *testing.T) {
	s := newSession(t, 5, on(func(x *oaitest.Exchange) { x.Body = strings.Replace(x.Body, ">2024", ">2099", 1) }, 1))
	s.wantComplete(5)
	s.repository.Put("new", oaitest.DC("Nuovo"))
	s.repository.Advance(48 * time.Hour)
	s.wantComplete(6)
}

func TestErrorInsideAListIsNotItsEnd(t *testing.T) {
	s := newSession(t, 25, on(func(x *oaitest.Exchange) {
		x.Body = withToken(x.Body, `<error code="badResumptionToken">cursor lost</error>`)
	}, 2))
	s.wantComplete(25)
}

func TestListShorterThanAnnouncedIsFlagged(t *testing.T) {
	s := newSession(t, 35, on(func(x *oaitest.Exchange) { x.Body = withToken(x.Body, "") }, 2))
	s.wantComplete(20)
	if s.wantWarning("announced 35 records and sent 20"); !s.last.Short {
		t.Error("the last page is not marked Short")
	}
	s.wantComplete(35) // the next harvest makes up for it
}

func TestListSizeThatIsAlwaysTooHighIsBelievedTheSecondTime(t *testing.T) {
	s := newSession(t, 15, func(x *oaitest.Exchange) { x.Body = strings.Replace(x.Body, `Size="15"`, `Size="99"`, 1) })
	s.wantComplete(15)
	if s.wantComplete(15); !s.checkpoint.Watermark().Equal(s.repository.Now()) {
		t.Errorf("the watermark is %v", s.checkpoint.Watermark())
	}
}

func TestStoppedHarvestResumesFromItsCheckpoint(t *testing.T) {
	s := newSession(t, 35, nil)
	started := s.repository.Now()
	if err := s.harvest(2); err != nil || !s.checkpoint.Unfinished() {
		t.Fatal(err, s.checkpoint)
	}
	s.repository.Advance(48 * time.Hour)
	s.wantComplete(35)
	if n := len(s.server.Lists()); n != 4 || !s.checkpoint.Watermark().Equal(started) {
		t.Errorf("made %d requests, with the watermark %v; want 4 and %v", n, s.checkpoint.Watermark(), started)
	}
}

func TestStaleCheckpointRestartsTheWindow(t *testing.T) {
	s := newSession(t, 35, nil)
	if err := s.harvest(2); err != nil {
		t.Fatal(err)
	}
	s.server.SetFault(on(func(x *oaitest.Exchange) { x.Status, x.Body = http.StatusNotFound, "" }, 3))
	s.wantComplete(35)
	s.wantWarning("cannot resume")
}

func TestWatermarkIsTheServersTimeAtTheStartWithAnOverlap(t *testing.T) {
	s := newSession(t, 25, nil)
	started := s.repository.Now()
	s.server.SetFault(func(*oaitest.Exchange) { s.repository.Advance(3 * time.Hour) })
	s.wantComplete(25)

	s.repository.PutAt("late", oaitest.DC("visible late"), started.Add(-10*time.Minute))
	clear(s.records)
	s.wantComplete(1)
	if got, want := s.server.Lists()[3].Get("from"), started.Add(-time.Hour).Format(time.RFC3339); got != want {
		t.Errorf("asked from %s, want %s", got, want)
	}
}

func TestLocalTimePassedOffAsUTCDoesNotMoveTheWatermark(t *testing.T) {
	s := newSession(t, 5, nil)
	now := s.repository.Now()
	s.server.SetFault(func(x *oaitest.Exchange) {
		x.Body = strings.Replace(x.Body, now.Format(time.RFC3339), now.Add(2*time.Hour).Format(time.RFC3339), 1)
	})
	if s.wantComplete(5); !s.checkpoint.Watermark().Equal(now) {
		t.Errorf("the watermark is %v, want %v", s.checkpoint.Watermark(), now)
	}
}

func TestDayGranularityIsFollowed(t *testing.T) {
	s := newSession(t, 5, nil)
	s.repository.Days = true
	s.wantComplete(5)
	s.wantComplete(5)
	if lists := s.server.Lists(); len(lists) != 2 || lists[1].Get("from") != "2024-03-13" {
		t.Errorf("asked %v", lists)
	}
}

func TestRefusedSecondsFallBackToDays(t *testing.T) {
	s := newSession(t, 5, func(x *oaitest.Exchange) {
		if strings.Contains(x.Query.Get("from"), "T") {
			x.Body = oaitest.Refusal("badArgument")
		}
	})
	s.wantComplete(5)
	s.repository.Put("new", oaitest.DC("Nuovo"))
	s.wantComplete(6)
	s.wantWarning("using days")
}

func TestDeletedHeaderHasNoMetadata(t *testing.T) {
	s := newSession(t, 2, nil)
	s.repository.Put(oaitest.ID(0), "")
	s.wantComplete(2)
	if gone, kept := s.records[oaitest.ID(0)], s.records[oaitest.ID(1)]; !gone.Deleted || gone.Data != nil || kept.Deleted {
		t.Errorf("got %+v and %+v", gone, kept)
	}
}
