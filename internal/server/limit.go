package server

import (
	"bytes"
	"io"
	"net/http"
	"net/url"
	"sync"
	"time"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/throttle"
)

const (
	// defaultRate, in requests a minute, has room for a university behind one address.
	defaultRate = 2400
	// freeHarvests is how many harvests a client may have under way that use up no turns.
	freeHarvests = 4
)

// A limiter keeps one client from taking the server for itself.
//
// A harvest asks for each page when it has the last, so a limit on its rate would only punish a
// fast partner. What is limited instead is how many harvests a client runs at once.
type limiter struct {
	turns  *throttle.Throttle // nil if there is no limit
	exempt config.Networks

	mu       sync.Mutex
	harvests map[string]int // requests being answered, by client
}

func newLimiter(settings config.Server) *limiter {
	l := &limiter{exempt: settings.RateExempt, harvests: map[string]int{}}
	rate := defaultRate
	if settings.RateLimit != nil {
		rate = *settings.RateLimit
	}
	if rate > 0 {
		l.turns = throttle.New(time.Minute/time.Duration(rate), rate)
	}
	return l
}

// admit calls answer and returns 0, or else says how long the client must wait.
func (l *limiter) admit(r *http.Request, kind string, answer func()) time.Duration {
	free := kind == kindHealth || kind == kindStatic
	if l.turns != nil && !free && !amongOrLocal(addressOf(r.RemoteAddr), l.exempt) {
		client := throttle.Client(r)
		if kind == kindOAI && continuesHarvest(r) {
			free = l.countHarvest(client, 1) <= freeHarvests
			defer l.countHarvest(client, -1)
		}
		if !free {
			if wait := l.turns.Take(client, time.Now()); wait > 0 {
				return wait
			}
		}
	}
	answer()
	return 0
}

func (l *limiter) countHarvest(client string, change int) int {
	l.mu.Lock()
	defer l.mu.Unlock()
	n := l.harvests[client] + change
	if l.harvests[client] = n; n == 0 {
		delete(l.harvests, client)
	}
	return n
}

// continuesHarvest reports whether an OAI-PMH request is one of the many that make up a harvest:
// by pages, by windows of time, or record by record.
func continuesHarvest(r *http.Request) bool {
	query := r.URL.RawQuery
	if r.Method == http.MethodPost {
		start, _ := io.ReadAll(io.LimitReader(r.Body, 4<<10)) // the endpoint meets any error again
		r.Body = struct {
			io.Reader
			io.Closer
		}{io.MultiReader(bytes.NewReader(start), r.Body), r.Body}
		query += "&" + string(start)
	}
	arguments, _ := url.ParseQuery(query)
	return arguments.Has("resumptionToken") || arguments.Has("from") || arguments.Get("verb") == "GetRecord"
}
