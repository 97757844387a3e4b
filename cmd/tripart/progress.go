package main

import (
	"fmt"
	"io"
	"os"
	"time"

	"github.com/tripart-go/tripart/pkg/community"
)

// statusLine shows the progress of a long run on a terminal, and nothing elsewhere.
type statusLine struct {
	terminal io.Writer // nil if there is none
	next     time.Time
	shown    bool
}

func newStatusLine(w io.Writer) *statusLine {
	s := &statusLine{next: time.Now().Add(500 * time.Millisecond)}
	if f, ok := w.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			s.terminal = w
		}
	}
	return s
}

// show replaces the line, at most five times a second.
func (s *statusLine) show(text string) {
	if s.terminal != nil && time.Now().After(s.next) {
		fmt.Fprintf(s.terminal, "\r%-60s", text)
		s.next, s.shown = time.Now().Add(200*time.Millisecond), true
	}
}

// percent shows how far the reading has come, if its length is known.
func (s *statusLine) percent(stage string, done, total int) {
	if total > 0 {
		stage += fmt.Sprintf(": %.0f%%", 100*float64(done)/float64(total))
	}
	s.show(stage)
}

// clear removes the line.
func (s *statusLine) clear() {
	if s.shown {
		fmt.Fprintf(s.terminal, "\r%60s\r", "")
		s.shown = false
	}
}

// follow returns a callback that shows a detection's progress, or nil if there is no terminal.
func (s *statusLine) follow() func(community.Progress) {
	if s.terminal == nil {
		return nil
	}
	return func(p community.Progress) {
		done := fmt.Sprint(p.Done)
		if p.Total > 0 {
			done += fmt.Sprint(" of ", p.Total)
		}
		switch p.Stage {
		case "multilevel":
			s.show("multilevel: step " + done)
		case "search":
			s.show(fmt.Sprintf("effort %s, Q = %.6f", done, p.Quality))
		case "resolution":
			s.show("choosing the resolution: search " + done)
		case "depth":
			s.show("dividing further: community " + done)
		case "refined":
			s.show(fmt.Sprintf("Kernighan–Lin: pass %s, Q = %.6f", done, p.Quality))
		default:
			s.show(fmt.Sprintf("splitting: %s nodes placed, Q = %.6f", done, p.Quality))
		}
	}
}
