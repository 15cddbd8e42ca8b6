package schedule_test

import (
	"context"
	"errors"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/dottrina/dottrina/internal/config"
	"github.com/dottrina/dottrina/internal/schedule"
	"github.com/dottrina/dottrina/internal/store"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func timetable(t *testing.T, text string) config.Timetable {
	t.Helper()
	parsed, err := config.ParseTimetable(text)
	must(t, err)
	return parsed
}

// open returns a scheduler with a connection of its own to a folder, as another process would have.
func open(t *testing.T, dir string, settings config.Settings, tasks ...schedule.Task) *schedule.Scheduler {
	t.Helper()
	st, err := store.Open(t.Context(), dir, store.Options{})
	must(t, err)
	t.Cleanup(func() { _ = st.Close() })
	must(t, settings.Schedule.TimeZone.UnmarshalText([]byte("UTC")))
	return schedule.New(schedule.Options{
		Store: st, Settings: &settings, Log: slog.New(slog.NewTextHandler(t.Output(), nil)), Tasks: tasks,
	})
}

// serve runs a scheduler until stop is called or the test ends.
func serve(t *testing.T, s *schedule.Scheduler) (stop func()) {
	ctx, cancel := context.WithCancel(t.Context())
	var running sync.WaitGroup
	running.Go(func() { s.Run(ctx) })
	stop = func() { cancel(); running.Wait() }
	t.Cleanup(stop)
	return stop
}

// A clockIn notes when a task runs. The fake clock starts at midnight, UTC.
type clockIn struct {
	mu    sync.Mutex
	times []string
}

// task returns a task that does what its nth run is told, from 1.
func (c *clockIn) task(name string, when config.Timetable, do func(context.Context, int) error) schedule.Task {
	return schedule.Task{Name: name, Timetable: when, Run: func(ctx context.Context) error {
		c.mu.Lock()
		c.times = append(c.times, time.Now().UTC().Format("15:04"))
		n := len(c.times)
		c.mu.Unlock()
		return do(ctx, n)
	}}
}

func (c *clockIn) want(t *testing.T, times string) {
	t.Helper()
	synctest.Wait()
	c.mu.Lock()
	defer c.mu.Unlock()
	if !slices.Equal(c.times, strings.Fields(times)) {
		t.Fatalf("ran at %v, want [%s]", c.times, times)
	}
}

func succeed(context.Context, int) error { return nil }

func hang(ctx context.Context, _ int) error {
	<-ctx.Done()
	return context.Cause(ctx)
}

func taskA(t *testing.T, s *schedule.Scheduler) schedule.Entry {
	t.Helper()
	e, err := s.Task(t.Context(), "a")
	must(t, err)
	return e
}

func TestTwoServersMakeEachRunOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir, c := t.TempDir(), new(clockIn)
		for range 2 {
			serve(t, open(t, dir, config.Settings{}, c.task("a", timetable(t, "*/3 * * * *"), succeed)))
		}
		time.Sleep(10 * time.Minute)
		c.want(t, "00:03 00:06 00:09")
	})
}

func TestMissedRunsAreMadeUpOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := new(clockIn)
		s := open(t, t.TempDir(), config.Settings{}, c.task("a", config.Daily, succeed))
		stop := serve(t, s)
		c.want(t, "")
		stop()
		time.Sleep(10*24*time.Hour + 2*time.Hour + 55*time.Minute)
		stop = serve(t, s)
		time.Sleep(10 * time.Minute)
		c.want(t, "02:55 03:00")
		stop()
		time.Sleep(48 * time.Hour)
		if health := taskA(t, s).Health; health != schedule.Late {
			t.Errorf("two days without a server leave it %s", health)
		}
	})
}

func TestFailuresAndPanicsAreRetriedWithBackOff(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := new(clockIn)
		s := open(t, t.TempDir(), config.Settings{}, c.task("a", timetable(t, "1 0 * * *"),
			func(_ context.Context, n int) error {
				if n == 2 {
					panic("a fault")
				}
				return map[int]error{1: errors.New("down"), 3: errors.New("down")}[n]
			}))
		serve(t, s)
		time.Sleep(10 * time.Minute)
		if e := taskA(t, s); e.Health != schedule.Failing || e.Failures != 2 || !strings.Contains(e.Last.Error, "a fault") {
			t.Errorf("after a failure and a panic: %+v", e)
		}
		time.Sleep(30 * time.Minute)
		c.want(t, "00:01 00:06 00:16 00:36")
		if e := taskA(t, s); e.Health != schedule.Healthy || e.Next.Format("2 15:04") != "2 00:01" {
			t.Errorf("after a success: %+v", e)
		}
	})
}

func TestHangingRunsHoldUpNoOther(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		when, hung, sound := timetable(t, "* * * * *"), new(clockIn), new(clockIn)
		var tasks []schedule.Task
		for name := range strings.FieldsSeq("a b c d") {
			tasks = append(tasks, hung.task(name, when, hang))
		}
		serve(t, open(t, t.TempDir(), config.Settings{}, append(tasks, sound.task("e", when, succeed))...))
		time.Sleep(4*time.Minute + 30*time.Second)
		hung.want(t, "00:01 00:01 00:01 00:01")
		sound.want(t, "00:02 00:03 00:04")
	})
}

func TestShutdownWaitsAndTheRunIsResumed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := new(clockIn)
		s := open(t, t.TempDir(), config.Settings{}, c.task("a", timetable(t, "1 0 * * *"),
			func(ctx context.Context, _ int) error {
				schedule.Advance(ctx, 7, 0.5)
				defer time.Sleep(time.Minute) // committing
				return hang(ctx, 0)
			}))
		stop := serve(t, s)
		time.Sleep(2 * time.Minute)
		if run := taskA(t, s).UnderWay(); run == nil || run.Done != 7 {
			t.Errorf("under way: %+v", run)
		}
		stop()
		if e := taskA(t, s); e.Failures != 0 || !e.Last.Interrupted {
			t.Errorf("after a shutdown: %+v", e)
		}
		serve(t, s)
		c.want(t, "00:01 00:03")
	})
}

func TestPauseStopsARunAndAnOrderStillRuns(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := new(clockIn)
		s := open(t, t.TempDir(), config.Settings{}, c.task("a", timetable(t, "1 0 * * *"), hang))
		serve(t, s)
		time.Sleep(2 * time.Minute)
		if err := s.Ask(t.Context(), taskA(t, s), store.Order{}); !errors.Is(err, store.ErrBusy) {
			t.Errorf("a second run: %v", err)
		}
		must(t, s.Pause(t.Context(), taskA(t, s)))
		time.Sleep(2 * time.Minute)
		must(t, s.Ask(t.Context(), taskA(t, s), store.Order{}))
		time.Sleep(time.Minute)
		if !taskA(t, s).Running {
			t.Error("the pause stopped a run that was ordered after it")
		}
		must(t, s.Pause(t.Context(), taskA(t, s)))
		time.Sleep(2 * time.Minute)
		must(t, s.Resume(t.Context(), taskA(t, s)))
		c.want(t, "00:01 00:04 00:07")
	})
}

func TestARunThatWasKilledCountsAsAFailure(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := new(clockIn)
		s := open(t, t.TempDir(), config.Settings{}, c.task("a", config.Daily, succeed))
		_, err := s.Store.StartRun(t.Context(), "task:a", store.Run{Started: time.Now()})
		must(t, err)
		serve(t, s)
		time.Sleep(6 * time.Minute)
		c.want(t, "00:05")
	})
}

func TestSourcesThatCannotStartAreRecordedAndRetried(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := open(t, t.TempDir(), config.Settings{Repositories: []config.Repository{
			{Name: "a", URL: "http://127.0.0.1:1", Schedule: config.Daily, PasswordEnv: "DOTTRINA_TEST_UNSET"},
			{Name: "b", URL: "http://127.0.0.1:1", Schedule: config.Daily},
		}})
		_, err := s.Store.SaveSource(t.Context(), store.Source{Name: "b", Kind: store.Import})
		must(t, err)
		serve(t, s)
		time.Sleep(6 * time.Minute)
		for name, want := range map[string]string{"a": "DOTTRINA_TEST_UNSET", "b": "another name"} {
			e, err := s.Source(t.Context(), name)
			must(t, err)
			if e.Failures != 2 || !strings.Contains(e.Last.Error, want) {
				t.Errorf("%s: %d failures, the last %+v", name, e.Failures, e.Last)
			}
		}
	})
}
