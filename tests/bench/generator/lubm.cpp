// The profile of the Lehigh University Benchmark (Guo, Pan and Heflin), in the order in which its
// own generator writes, and with the same repeats.

#include <algorithm>
#include <array>
#include <vector>

#include "bench/generator/shapes.hpp"

namespace kognac::bench {
namespace {

struct Rank {
  std::string_view name;
  std::uint64_t least_members, most_members;
  std::uint64_t least_publications, most_publications;
};

constexpr auto kRanks = std::to_array<Rank>({{"FullProfessor", 7, 10, 15, 20},
                                             {"AssociateProfessor", 10, 14, 10, 18},
                                             {"AssistantProfessor", 8, 11, 5, 10},
                                             {"Lecturer", 5, 7, 0, 5}});
constexpr std::size_t kProfessorRanks = 3;
constexpr std::uint64_t kDegreeUniversities = 1000;
constexpr std::uint64_t kResearchAreas = 30;

Text university_iri(std::uint64_t number) {
  return Text("<http://www.University", number, ".edu>");
}

class Department {
 public:
  Department(std::uint64_t university, std::uint64_t number, Random& random, TripleWriter& out)
      : random_(random),
        out_(out),
        host_("Department", number, ".University", university, ".edu"),
        base_("<http://www.", host_, "/"),
        self_("<http://www.", host_, ">") {
    introduce(self_, "Department", number);
    out_(self_, ub("subOrganizationOf"), university_iri(university));
    out_(university_iri(university), kType, ub("University"));
  }

  void populate() {
    const std::uint64_t faculty = write_faculty();
    write_undergraduates(random_.between(8 * faculty, 14 * faculty));
    const std::uint64_t graduates = random_.between(3 * faculty, 4 * faculty);
    write_graduates(graduates);
    write_publications(graduates);
    write_courses("Course", courses_);
    write_courses("GraduateCourse", graduate_courses_);
    write_research_groups();
    write_assistants(graduates);
  }

 private:
  struct Publication {
    std::string_view rank;
    std::uint64_t author;
    std::uint64_t number;
  };

  Text iri(std::string_view kind, std::uint64_t number) const {
    return Text(base_, kind, number, ">");
  }
  Text iri(const Publication& paper) const {
    return Text(base_, paper.rank, paper.author, "/Publication", paper.number, ">");
  }

  /// Calls `use` with `count` different numbers below `limit`.
  template <class Use>
  void choose(std::uint64_t count, std::uint64_t limit, const Use& use) {
    chosen_.clear();
    while (chosen_.size() < std::min(count, limit)) {
      const std::uint64_t number = random_.below(limit);
      if (std::ranges::find(chosen_, number) != chosen_.end()) continue;
      chosen_.push_back(number);
      use(number);
    }
  }

  void introduce(std::string_view subject, std::string_view kind, std::uint64_t number) {
    out_(subject, kType, ub(kind));
    out_(subject, ub("name"), Text("\"", kind, number, "\""));
  }

  void write_contacts(std::string_view person, std::string_view kind, std::uint64_t number) {
    out_(person, ub("emailAddress"), Text("\"", kind, number, "@", host_, "\""));
    out_(person, ub("telephone"), "\"xxx-xxx-xxxx\"");
  }

  void write_degree(std::string_view person, std::string_view property) {
    const Text university = university_iri(random_.below(kDegreeUniversities));
    out_(person, ub(property), university);
    out_(university, kType, ub("University"));
  }

  void write_advisor(std::string_view student) {
    const std::size_t rank = random_.below(kProfessorRanks);
    out_(student, ub("advisor"), iri(kRanks[rank].name, random_.below(members_[rank])));
  }

  void write_teacher(const Rank& rank, std::uint64_t number) {
    const Text teacher = iri(rank.name, number);
    introduce(teacher, rank.name, number);
    for (std::uint64_t left = random_.between(1, 2); left > 0; --left) {
      out_(teacher, ub("teacherOf"), iri("Course", courses_++));
    }
    for (std::uint64_t left = random_.between(1, 2); left > 0; --left) {
      out_(teacher, ub("teacherOf"), iri("GraduateCourse", graduate_courses_++));
    }
    write_degree(teacher, "undergraduateDegreeFrom");
    write_degree(teacher, "mastersDegreeFrom");
    write_degree(teacher, "doctoralDegreeFrom");
    out_(teacher, ub("worksFor"), self_);
    write_contacts(teacher, rank.name, number);

    const std::uint64_t papers = random_.between(rank.least_publications, rank.most_publications);
    for (std::uint64_t paper = 0; paper < papers; ++paper) {
      publications_.push_back({rank.name, number, paper});
    }
  }

  std::uint64_t write_faculty() {
    std::uint64_t faculty = 0;
    for (std::size_t rank = 0; rank < kRanks.size(); ++rank) {
      members_[rank] = random_.between(kRanks[rank].least_members, kRanks[rank].most_members);
      faculty += members_[rank];
      for (std::uint64_t number = 0; number < members_[rank]; ++number) {
        write_teacher(kRanks[rank], number);
        if (rank >= kProfessorRanks) continue;
        out_(iri(kRanks[rank].name, number), ub("researchInterest"),
             Text("\"Research", random_.below(kResearchAreas), "\""));
      }
      if (rank == 0) out_(iri(kRanks[0].name, random_.below(members_[0])), ub("headOf"), self_);
    }
    return faculty;
  }

  Text enrol(std::string_view kind, std::uint64_t number) {
    Text student = iri(kind, number);
    introduce(student, kind, number);
    out_(student, ub("memberOf"), self_);
    write_contacts(student, kind, number);
    return student;
  }

  void write_undergraduates(std::uint64_t count) {
    for (std::uint64_t number = 0; number < count; ++number) {
      const Text student = enrol("UndergraduateStudent", number);
      choose(random_.between(2, 4), courses_, [&](std::uint64_t course) {
        out_(student, ub("takesCourse"), iri("Course", course));
      });
      if (random_.one_in(5)) write_advisor(student);
    }
  }

  void write_graduates(std::uint64_t count) {
    for (std::uint64_t number = 0; number < count; ++number) {
      const Text student = enrol("GraduateStudent", number);
      choose(random_.between(1, 3), graduate_courses_, [&](std::uint64_t course) {
        out_(student, ub("takesCourse"), iri("GraduateCourse", course));
      });
      write_degree(student, "undergraduateDegreeFrom");
      write_advisor(student);
    }
  }

  void write_publications(std::uint64_t graduates) {
    std::vector<std::vector<std::uint64_t>> coauthors(publications_.size());
    for (std::uint64_t graduate = 0; graduate < graduates; ++graduate) {
      choose(random_.between(0, 5), publications_.size(),
             [&](std::uint64_t paper) { coauthors[paper].push_back(graduate); });
    }
    const Text has_author = ub("publicationAuthor");
    for (std::size_t index = 0; index < publications_.size(); ++index) {
      const Publication& paper = publications_[index];
      const Text subject = iri(paper);
      introduce(subject, "Publication", paper.number);
      out_(subject, has_author, iri(paper.rank, paper.author));
      for (const std::uint64_t graduate : coauthors[index]) {
        out_(subject, has_author, iri("GraduateStudent", graduate));
      }
    }
  }

  void write_courses(std::string_view kind, std::uint64_t count) {
    for (std::uint64_t number = 0; number < count; ++number) {
      introduce(iri(kind, number), kind, number);
    }
  }

  void write_research_groups() {
    const std::uint64_t count = random_.between(10, 20);
    for (std::uint64_t number = 0; number < count; ++number) {
      const Text group = iri("ResearchGroup", number);
      out_(group, kType, ub("ResearchGroup"));
      out_(group, ub("subOrganizationOf"), self_);
    }
  }

  void write_assistants(std::uint64_t graduates) {
    const std::uint64_t teaching = random_.between(graduates / 5, graduates / 4);
    const std::uint64_t research = random_.between(graduates / 4, graduates / 3);
    choose(teaching + research, graduates, [&](std::uint64_t graduate) {
      const Text student = iri("GraduateStudent", graduate);
      const bool teaches = chosen_.size() <= teaching;
      out_(student, kType, ub(teaches ? "TeachingAssistant" : "ResearchAssistant"));
      if (teaches) out_(student, ub("teachingAssistantOf"), iri("Course", random_.below(courses_)));
    });
  }

  Random& random_;
  TripleWriter& out_;
  Text host_;
  Text base_;
  Text self_;
  std::array<std::uint64_t, kRanks.size()> members_{};
  std::uint64_t courses_ = 0;
  std::uint64_t graduate_courses_ = 0;
  std::vector<Publication> publications_;
  std::vector<std::uint64_t> chosen_;
};

}  // namespace

void write_university(std::uint64_t number, Random& random, TripleWriter& out) {
  if (number == 0) write_lubm_schema(out);
  out(university_iri(number), kType, ub("University"));
  out(university_iri(number), ub("name"), Text("\"University", number, "\""));
  const std::uint64_t departments = random.between(15, 25);
  for (std::uint64_t department = 0; department < departments; ++department) {
    Department(number, department, random, out).populate();
  }
}

}  // namespace kognac::bench
