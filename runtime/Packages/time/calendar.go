package time

import "strconv"

type Month int

const (
	January Month = iota + 1
	February
	March
	April
	May
	June
	July
	August
	September
	October
	November
	December
)

type Weekday int

const (
	Sunday Weekday = iota
	Monday
	Tuesday
	Wednesday
	Thursday
	Friday
	Saturday
)

var monthNames = [...]string{
	"January", "February", "March", "April", "May", "June",
	"July", "August", "September", "October", "November", "December",
}

var dayNames = [...]string{
	"Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday",
}

func (m Month) String() string {
	if m < January || m > December {
		return "%!Month(" + strconv.FormatUint(uint64(m), 10) + ")"
	}
	return monthNames[m-1]
}

func (d Weekday) String() string {
	if d < Sunday || d > Saturday {
		return "%!Weekday(" + strconv.FormatUint(uint64(d), 10) + ")"
	}
	return dayNames[d]
}

const (
	secondsPerDay = 24 * 60 * 60
	// The calendar repeats every 400 years.
	daysPerCycle = 400*365 + 97
)

// daysBefore counts from the zero Time to the start of a month, in range or not.
func daysBefore(year int, month Month) int64 {
	// Years that start in March end with their leap day.
	years, months := floorDiv(int64(year)*12+int64(month-March), 12)
	cycles, years := floorDiv(years, 400)
	const marchToJanuary = 306
	return cycles*daysPerCycle + years*365 + years/4 - years/100 + (153*months+2)/5 - marchToJanuary
}

// Date carries values that are out of range: 32 October is 1 November.
func Date(year int, month Month, day, hour, min, sec, nsec int, loc *Location) Time {
	if loc == nil {
		panic("time: missing Location in call to Date")
	}
	days := daysBefore(year, month) + int64(day-1)
	t := Unix(days*secondsPerDay+int64(hour*3600+min*60+sec)-unixEpoch, int64(nsec)).In(loc)
	// The offset depends on the instant, so the first is only a guess.
	guess := t
	guess.sec -= int64(t.offset())
	t.sec -= int64(guess.offset())
	return t
}

func (t Time) AddDate(years, months, days int) Time {
	year, month, day := t.Date()
	hour, minute, second := t.Clock()
	return Date(year+years, month+Month(months), day+days,
		hour, minute, second, t.Nanosecond(), t.Location())
}

// split gives the days since the zero Time and the rest, both in t's zone.
func (t Time) split() (days, seconds int64) {
	return floorDiv(t.sec+int64(t.offset()), secondsPerDay)
}

func (t Time) Date() (year int, month Month, day int) {
	days, _ := t.split()
	// Months of average length are off by less than one, so this is never early.
	estimate, _ := floorDiv(days*400*12, daysPerCycle)
	months := estimate + 1
	for daysBefore(1, January+Month(months)) > days {
		months--
	}
	day = int(days-daysBefore(1, January+Month(months))) + 1
	years, months := floorDiv(months, 12)
	return int(years) + 1, January + Month(months), day
}

func (t Time) Clock() (hour, min, sec int) {
	_, seconds := t.split()
	return int(seconds / 3600), int(seconds / 60 % 60), int(seconds % 60)
}

func (t Time) Year() int {
	year, _, _ := t.Date()
	return year
}

func (t Time) Month() Month {
	_, month, _ := t.Date()
	return month
}

func (t Time) Day() int {
	_, _, day := t.Date()
	return day
}

func (t Time) Hour() int {
	hour, _, _ := t.Clock()
	return hour
}

func (t Time) Minute() int {
	_, minute, _ := t.Clock()
	return minute
}

func (t Time) Second() int {
	_, _, second := t.Clock()
	return second
}

func (t Time) Nanosecond() int { return int(t.nsec) }

func (t Time) Weekday() Weekday {
	days, _ := t.split()
	_, day := floorDiv(days+int64(Monday), 7)
	return Weekday(day)
}

func (t Time) YearDay() int {
	days, _ := t.split()
	return int(days-daysBefore(t.Year(), January)) + 1
}

// ISOWeek goes by the Thursday of t's week, which starts on a Monday.
func (t Time) ISOWeek() (year, week int) {
	sinceMonday := (int(t.Weekday()) + 6) % 7
	thursday := Date(t.Year(), January, t.YearDay()-sinceMonday+3, 0, 0, 0, 0, UTC)
	return thursday.Year(), (thursday.YearDay() + 6) / 7
}
