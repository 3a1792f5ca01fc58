package run

// pollEvery is about 100 µs of work.
const pollEvery = 30_000

// Meter counts work, in units of about one inner-loop step. Phases that are
// budgeted in work and not in time repeat exactly on any machine.
type Meter struct {
	// Work is the total so far.
	Work int64
	// Poll, if set, is called whenever the Control is asked.
	Poll func()

	control  *Control
	nextPoll int64
	stopped  bool
}

// NewMeter returns a Meter that asks the Control every so often.
func NewMeter(control *Control) *Meter { return &Meter{control: control} }

// Spend adds work and reports whether to give up.
func (m *Meter) Spend(work int) bool {
	m.Work += int64(work)
	if m.Work >= m.nextPoll {
		m.poll()
	}
	return m.stopped
}

func (m *Meter) poll() {
	m.nextPoll = m.Work + pollEvery
	m.stopped = m.stopped || m.control.Stopped()
	if m.Poll != nil && !m.stopped {
		m.Poll()
	}
}

// Stop ends the work early, for a caller that has seen enough.
func (m *Meter) Stop() { m.stopped = true }

// Stopped reports whether to give up, without reading the clock.
func (m *Meter) Stopped() bool { return m.stopped }

// Check reports whether to give up, and counts no work.
func (m *Meter) Check() bool {
	m.stopped = m.stopped || m.control.Stopped()
	return m.stopped
}
