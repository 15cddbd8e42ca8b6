package ingest_test

import (
	"context"
	"fmt"
	"log/slog"
	"maps"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"os"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/dottrina/dottrina/classify"
	"github.com/dottrina/dottrina/harvester"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/provider"
	"github.com/dottrina/dottrina/record"
)

// TestPartnerAlwaysEndsEqualToTheSource runs random histories through source → us → partner.
// DOTTRINA_SEEDS sets how many; a failure names its seed.
func TestPartnerAlwaysEndsEqualToTheSource(t *testing.T) {
	seeds, err := strconv.ParseUint(os.Getenv("DOTTRINA_SEEDS"), 10, 64)
	if err != nil {
		seeds = 8
	}
	for seed := range seeds {
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) {
			t.Parallel()
			w := newWorld(t, seed)
			for range 3 {
				w.calm.Store(false)
				for range 12 {
					w.step()
				}
				w.settle()
			}
		})
	}
}

// A world is a source, us and a partner, with one clock and one stream of chance.
type world struct {
	t           *testing.T
	source      *oaitest.Repository
	us, partner *node
	calm        atomic.Bool // no faults, and no writes during harvests

	mu     sync.Mutex
	chance *rand.Rand
	want   map[string]string // the title of each selected record
	edits  int
}

func newWorld(t *testing.T, seed uint64) *world {
	w := &world{
		t: t, chance: rand.New(rand.NewPCG(seed, 0)), want: map[string]string{},
		source: &oaitest.Repository{Formats: []oaitest.Format{oaitest.UNIMARC}, PageSize: 4, Days: seed%3 == 2},
	}
	w.us, w.partner = w.newNode(), w.newNode()
	// We are harvested with no overlap to speak of: our datestamps alone must be enough.
	w.partner.overlap = time.Nanosecond
	w.us.upstream = w.source.Serve(t, func(x *oaitest.Exchange) {
		x.Status, x.Body = w.disturb(w.us, x.Query.Has("resumptionToken"), x.Body)
	}).URL
	endpoint := httptest.NewServer(http.HandlerFunc(w.provide))
	t.Cleanup(endpoint.Close)
	w.partner.upstream = endpoint.URL
	for range 40 {
		w.edit()
	}
	return w
}

func (w *world) roll(n int) int {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.chance.IntN(n)
}

// edit adds, changes, restamps, deselects or deletes one record at the source.
func (w *world) edit() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.edits++
	id, title := oaitest.ID(w.chance.IntN(50)), fmt.Sprint("Edizione ", w.edits)
	old, published := w.want[id]
	delete(w.want, id)
	switch kind := w.chance.IntN(10); {
	case kind < 2:
		w.source.Put(id, "")
	case kind == 2:
		w.source.Put(id, oaitest.Book(id, title, "851"))
	case kind == 3 && published:
		title = old
		fallthrough
	default:
		w.want[id] = title
		w.source.Put(id, oaitest.Book(id, title, "346"))
	}
	w.source.Advance([]time.Duration{0, 0, time.Second, time.Hour, 30 * time.Hour}[w.chance.IntN(5)])
}

// disturb may spoil a response, stop the node that waits for it, or write at the source meanwhile.
func (w *world) disturb(client *node, resuming bool, body string) (status int, _ string) {
	if w.calm.Load() {
		return http.StatusOK, body
	}
	for range w.roll(3) {
		w.edit()
	}
	switch fault := w.roll(24); {
	case fault == 0:
		return http.StatusServiceUnavailable, "busy"
	case fault == 1:
		return http.StatusForbidden, "<html>Blocked</html>"
	case fault == 2:
		body = body[:w.roll(len(body))]
	case fault == 3 && resuming:
		body = oaitest.Refusal("badResumptionToken")
	case fault == 4:
		body = "<br><b>Notice</b>: out of coffee<br>" + body
	case fault == 5:
		(*client.stop.Load())()
	}
	return http.StatusOK, body
}

// provide is our endpoint. Every request meets a new handler, as after a restart.
func (w *world) provide(out http.ResponseWriter, r *http.Request) {
	w.us.mu.RLock()
	response := httptest.NewRecorder()
	h := &provider.Handler{Repository: w.us.store, PageSize: 5, Log: slog.New(slog.DiscardHandler)}
	h.ServeHTTP(response, r)
	w.us.mu.RUnlock()
	status, body := response.Code, response.Body.String()
	if r.FormValue("verb") == "ListRecords" && status == http.StatusOK {
		status, body = w.disturb(w.partner, r.Form.Has("resumptionToken"), body)
	}
	out.Header().Set("Date", w.source.Now().Format(http.TimeFormat))
	out.WriteHeader(status)
	fmt.Fprint(out, body)
}

// step makes something happen. A run that fails is part of the history.
func (w *world) step() {
	run := func(n *node) { _ = n.harvest(ingest.Options{Full: w.roll(6) == 0, AllowMassDeletion: true}) }
	switch w.roll(7) {
	case 0:
		for range w.roll(15) {
			w.edit()
		}
	case 1:
		run(w.us)
	case 2:
		run(w.partner)
	case 3:
		[]*node{w.us, w.partner}[w.roll(2)].restart()
	default:
		var both sync.WaitGroup
		both.Go(func() { run(w.us) })
		run(w.partner)
		both.Wait()
	}
}

// settle lets each node finish what it had begun and harvest once more, incrementally.
func (w *world) settle() {
	w.calm.Store(true)
	for _, n := range []*node{w.us, w.us, w.partner, w.partner} {
		if err := n.harvest(ingest.Options{AllowMassDeletion: true}); err != nil {
			w.t.Fatal(err)
		}
	}
	w.mu.Lock()
	want := maps.Clone(w.want)
	w.mu.Unlock()
	for name, n := range map[string]*node{"we": w.us, "the partner": w.partner} {
		if diff := cmp.Diff(want, n.titles()); diff != "" {
			w.t.Fatalf("%s differ from the source:\n%s", name, diff)
		}
	}
}

// A node is one installation.
type node struct {
	world         *world
	dir, upstream string
	overlap       time.Duration
	stop          atomic.Pointer[context.CancelFunc] // ends the current run

	mu    sync.RWMutex
	store *store.Store
}

func (w *world) newNode() *node {
	n := &node{world: w, dir: w.t.TempDir()}
	n.restart()
	w.t.Cleanup(func() { _ = n.store.Close() })
	return n
}

func (n *node) restart() {
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.store != nil {
		_ = n.store.Close()
	}
	var err error
	if n.store, err = store.Open(n.world.t.Context(), n.dir, store.Options{Clock: n.world.source.Now}); err != nil {
		n.world.t.Fatal(err)
	}
}

func (n *node) harvest(o ingest.Options) error {
	ctx, stop := context.WithCancel(n.world.t.Context())
	defer stop()
	n.stop.Store(&stop)
	in := ingest.Ingester{Store: n.store, Log: slog.New(slog.DiscardHandler), Model: classify.Default()}
	src := store.Source{Name: "upstream", Kind: store.Harvest, Options: store.SourceOptions{URL: n.upstream}}
	_, err := in.Harvest(ctx, src, harvester.Client{Backoff: time.Microsecond, Overlap: n.overlap}, o)
	return err
}

// titles returns the live records by their identifier at the first source.
func (n *node) titles() map[string]string {
	records, err := n.store.Changes(n.world.t.Context(), 0, 1000)
	if err != nil {
		n.world.t.Fatal(err)
	}
	titles := map[string]string{}
	for _, r := range records {
		if !r.Deleted {
			// A record held twice would show as two titles in one.
			titles[r.Provenance[len(r.Provenance)-1].Identifier] += strings.Join(r.DC.Texts(record.Title), "")
		}
	}
	return titles
}
