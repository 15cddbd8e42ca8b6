package schedule_test

import (
	"testing"
	"time"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/oaitest"
	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/store"
)

// A fake clock cannot wait for a socket, so these tests write a past into the store instead.

// catchUp serves until a source has nothing more to do, and returns where it then stands.
func catchUp(t *testing.T, s *schedule.Scheduler, name string) schedule.Entry {
	t.Helper()
	defer serve(t, s)()
	for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		e, err := s.Source(t.Context(), name)
		must(t, err)
		if !e.Running && e.Order == nil && e.Next.After(time.Now()) {
			return e
		}
	}
	t.Fatalf("%s is still due", name)
	return schedule.Entry{}
}

func TestTheWeeklyFullHarvestReconcilesDeletions(t *testing.T) {
	repository := new(oaitest.Repository)
	repository.Fill(20)
	s := open(t, t.TempDir(), config.Settings{Repositories: []config.Repository{
		{Name: "a", URL: repository.Serve(t, nil).URL, Schedule: config.Daily},
	}})
	lastRanAgo := func(days int, swept bool) {
		then := time.Now().AddDate(0, 0, -days)
		_, err := s.Store.StartRun(t.Context(), "a", store.Run{Started: then, Finished: then, Swept: swept})
		must(t, err)
	}
	want := func(step string, records int, health schedule.Health) schedule.Entry {
		t.Helper()
		e := catchUp(t, s, "a")
		if *e.Last.Records != records || e.Health != health {
			t.Fatalf("%s: %d records and %s, want %d and %s: %+v", step, *e.Last.Records, e.Health, records, health, e.Last)
		}
		return e
	}
	want("the first run", 20, schedule.Healthy)

	repository.Drop(oaitest.ID(1))
	lastRanAgo(2, false)
	want("a daily run", 20, schedule.Healthy)
	lastRanAgo(8, true)
	want("a week later", 19, schedule.Healthy)

	for i := 2; i < 12; i++ {
		repository.Drop(oaitest.ID(i))
	}
	lastRanAgo(8, true)
	if e := want("half are missing", 19, schedule.Warning); e.Spared != 10 || e.Failures != 0 {
		t.Errorf("spared %d, with %d failures", e.Spared, e.Failures)
	}
	lastRanAgo(2, false)
	e := want("the day after", 19, schedule.Warning)
	must(t, s.Ask(t.Context(), e, store.Order{Full: true, AllowMassDeletion: true}))
	want("on the operator's word", 9, schedule.Healthy)
}
