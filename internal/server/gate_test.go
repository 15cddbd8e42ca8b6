package server

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/web"
)

// A trial is a gate before a few stand-in routes.
type trial struct {
	*gate
	logged strings.Builder
	atOAI  func() // called while /oai answers
}

func newTrial(t *testing.T, settings config.Settings) *trial {
	tr := &trial{atOAI: func() {}}
	log, m := slog.New(slog.NewTextHandler(&tr.logged, nil)), newMetrics()
	client := func(w http.ResponseWriter, r *http.Request) { _, _ = io.WriteString(w, r.RemoteAddr) }
	site, err := web.New(web.Options{}, Server{Settings: &settings, Log: log}.metricsSection(m),
		web.Section{Files: embed.FS{}, Routes: func(_ *web.Pages, routes *web.Router) {
			for _, path := range []string{"/", "/healthz", "/api/search", "/feed/{token:[a-z]{1,9}}"} {
				routes.Get(path, client)
			}
			routes.Get("/panic", func(http.ResponseWriter, *http.Request) { panic("a bug") })
			routes.Get("/late", func(w http.ResponseWriter, r *http.Request) { client(w, r); panic("a bug") })
			routes.Leave("/oai", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				tr.atOAI()
				_, _ = io.Copy(w, r.Body)
			}))
		}})
	if err != nil {
		t.Fatal(err)
	}
	tr.gate = &gate{site, &settings, newLimiter(settings.Server), m, log}
	return tr
}

const stranger, local = "192.0.2.1:5", "127.0.0.1:5"

// ask sends a GET, or a POST if the address has a body after a space.
func (tr *trial) ask(from, address string, forwardedFor ...string) *httptest.ResponseRecorder {
	method := http.MethodGet
	address, body, post := strings.Cut(address, " ")
	if post {
		method = http.MethodPost
	}
	r := httptest.NewRequestWithContext(context.Background(), method, address, strings.NewReader(body))
	r.RemoteAddr, r.Header["X-Forwarded-For"] = from, forwardedFor
	w := httptest.NewRecorder()
	tr.ServeHTTP(w, r)
	return w
}

func networks(t *testing.T, written string) config.Networks {
	var r config.Range
	if err := r.UnmarshalText([]byte(written)); err != nil {
		t.Fatal(err)
	}
	return config.Networks{r}
}

func TestOnlyTrustedProxiesNameTheClient(t *testing.T) {
	for _, c := range []struct {
		trusted            config.Networks
		from, header, want string
	}{
		{nil, local, "192.0.2.9", "192.0.2.9:0"},
		{nil, "[::1]:5", "[2001:db8::1]:80", "[2001:db8::1]:0"},
		{nil, local, "127.0.0.1, 198.51.100.7, 192.0.2.9", "192.0.2.9:0"},
		{nil, local, "198.51.100.7|192.0.2.9", "192.0.2.9:0"},
		{nil, local, "192.0.2.9, unknown", "127.0.0.1:0"},
		{nil, stranger, "127.0.0.1", "192.0.2.1:0"},
		{config.Networks{}, local, "192.0.2.9", "127.0.0.1:0"},
		{networks(t, "10.0.0.0/8"), "10.0.0.1:5", "192.0.2.8, ::ffff:192.0.2.9, 10.1.1.1", "192.0.2.9:0"},
	} {
		tr := newTrial(t, config.Settings{Server: config.Server{TrustedProxies: c.trusted}})
		if got := tr.ask(c.from, "/", strings.Split(c.header, "|")...).Body.String(); got != c.want {
			t.Errorf("%q from %s: the client is %s, want %s", c.header, c.from, got, c.want)
		}
	}
}

func TestEachKindOfClientIsTurnedAwayInItsOwnTerms(t *testing.T) {
	tr := newTrial(t, config.Settings{Server: config.Server{RateLimit: new(1)}})
	tr.ask(stranger, "/")
	for address, want := range map[string]string{
		"/": "429 text/html", "/none": "429 text/html", "/api/search": "429 application/json",
		"/oai?verb=Identify": "503 text/plain", "/oai verb=ListRecords": "503 text/plain",
	} {
		w := tr.ask(local, address, "192.0.2.1")
		got := fmt.Sprint(w.Code, " ", w.Header().Get("Content-Type"))
		if !strings.HasPrefix(got, want) || w.Header().Get("Retry-After") == "" {
			t.Errorf("%s: got %s with %v, want %s and Retry-After", address, got, w.Header(), want)
		}
	}
	for _, free := range [][2]string{
		{stranger, "/healthz"}, {stranger, "/static/style.css"}, {"192.0.2.2:5", "/"}, {local, "/"}, {local, "/"},
	} {
		if w := tr.ask(free[0], free[1]); w.Code != http.StatusOK {
			t.Errorf("%v: status %d", free, w.Code)
		}
	}
}

func TestTheLimitCanBeLifted(t *testing.T) {
	for _, settings := range []config.Server{
		{RateLimit: new(0)}, {RateLimit: new(1), RateExempt: networks(t, "192.0.2.0/24")},
	} {
		tr := newTrial(t, config.Settings{Server: settings})
		if tr.ask(stranger, "/"); tr.ask(stranger, "/").Code != http.StatusOK {
			t.Errorf("%+v still limits", settings)
		}
	}
}

func TestAHarvestIsLimitedInWidthAndNotInSpeed(t *testing.T) {
	tr := newTrial(t, config.Settings{Server: config.Server{RateLimit: new(1)}})
	tr.ask(stranger, "/oai?verb=ListRecords")
	for _, next := range slices.Repeat([]string{"?resumptionToken=a", "?verb=GetRecord", " from=2020"}, 20) {
		_, body, _ := strings.Cut(next, " ")
		if w := tr.ask(stranger, "/oai"+next); w.Code != http.StatusOK || w.Body.String() != body {
			t.Fatalf("%s: status %d, body %q", next, w.Code, w.Body)
		}
	}
	var atOnce int
	tr.atOAI = func() {
		if atOnce++; atOnce <= freeHarvests {
			tr.ask(stranger, "/oai?resumptionToken=a")
		}
	}
	if tr.ask(stranger, "/oai?resumptionToken=a"); atOnce != freeHarvests || len(tr.limiter.harvests) != 0 {
		t.Errorf("%d harvests ran at once, and %v are left", atOnce, tr.limiter.harvests)
	}
}

func TestAPanicIsOneFailedRequest(t *testing.T) {
	tr := newTrial(t, config.Settings{})
	w := tr.ask(stranger, "/panic")
	if w.Code != http.StatusInternalServerError || strings.Contains(w.Body.String(), "a bug") ||
		!strings.Contains(tr.logged.String(), "a bug") {
		t.Errorf("status %d, log %q", w.Code, &tr.logged)
	}
	defer func() {
		if err, _ := recover().(error); !errors.Is(err, http.ErrAbortHandler) {
			t.Errorf("an answer that had begun was not broken off: %v", err)
		}
	}()
	tr.ask(stranger, "/late")
}

func TestLogAndMetricsHoldNothingThatAVisitorWrote(t *testing.T) {
	tr := newTrial(t, config.Settings{Log: config.Log{Access: true}})
	for _, address := range []string{"/feed/secret", "/?q=secret", "/secret", "/oai/secret", "/feed/secret x"} {
		tr.ask(stranger, address)
	}
	told := tr.ask(stranger, "/metrics").Body.String() + tr.logged.String()
	for _, want := range []string{
		`requests_total{code="200",route="feed"} 1`, `duration_seconds_count{route="unknown"} 2`,
		"client=192.0.2.1 method=GET route=/feed/{token} status=200",
	} {
		if !strings.Contains(told, want) || strings.Contains(told, "secret") {
			t.Fatalf("want %s, and no secret, in:\n%s", want, told)
		}
	}
}

func TestMetricsCanBeClosedToStrangers(t *testing.T) {
	tr := newTrial(t, config.Settings{Server: config.Server{MetricsFrom: networks(t, "127.0.0.1")}})
	if near, far := tr.ask(local, "/metrics").Code, tr.ask(local, "/metrics", "192.0.2.1").Code; near != 200 || far != 404 {
		t.Errorf("this machine gets %d, and a stranger through its proxy %d", near, far)
	}
}
