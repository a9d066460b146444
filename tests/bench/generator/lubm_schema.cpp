#include <initializer_list>

#include "bench/generator/shapes.hpp"

namespace kognac::bench {

void write_lubm_schema(TripleWriter& out) {
  const auto state = [&](std::string_view predicate, std::string_view object,
                         std::initializer_list<std::string_view> subjects) {
    for (const std::string_view subject : subjects) out(ub(subject), predicate, ub(object));
  };
  state(kSubclass, "AdministrativeStaff", {"ClericalStaff", "SystemsStaff"});
  state(kSubclass, "Article", {"ConferencePaper", "JournalArticle", "TechnicalReport"});
  state(kSubclass, "Course", {"GraduateCourse"});
  state(kSubclass, "Employee", {"AdministrativeStaff", "Faculty"});
  state(kSubclass, "Faculty", {"Lecturer", "PostDoc", "Professor"});
  state(kSubclass, "Organization",
        {"College", "Department", "Institute", "Program", "ResearchGroup", "University"});
  state(kSubclass, "Person", {"GraduateStudent", "ResearchAssistant"});
  state(kSubclass, "Professor",
        {"AssistantProfessor", "AssociateProfessor", "Chair", "Dean", "FullProfessor",
         "VisitingProfessor"});
  state(kSubclass, "Publication",
        {"Article", "Book", "Manual", "Software", "Specification", "UnofficialPublication"});
  state(kSubclass, "Student", {"UndergraduateStudent"});
  state(kSubclass, "Work", {"Course", "Research"});

  state(kDomain, "Faculty", {"teacherOf"});
  state(
      kDomain, "Organization",
      {"affiliatedOrganizationOf", "affiliateOf", "member", "orgPublication", "subOrganizationOf"});
  state(kDomain, "Person",
        {"advisor", "age", "degreeFrom", "doctoralDegreeFrom", "emailAddress", "mastersDegreeFrom",
         "telephone", "title", "undergraduateDegreeFrom"});
  state(kDomain, "Professor", {"tenured"});
  state(kDomain, "Publication", {"publicationAuthor", "publicationDate", "publicationResearch"});
  state(kDomain, "ResearchGroup", {"researchProject"});
  state(kDomain, "Schedule", {"listedCourse"});
  state(kDomain, "Software", {"softwareDocumentation", "softwareVersion"});
  state(kDomain, "TeachingAssistant", {"teachingAssistantOf"});
  state(kDomain, "University", {"hasAlumnus"});

  state(kRange, "Course", {"listedCourse", "teacherOf", "teachingAssistantOf"});
  state(kRange, "Organization", {"affiliatedOrganizationOf", "subOrganizationOf"});
  state(kRange, "Person", {"affiliateOf", "hasAlumnus", "member", "publicationAuthor"});
  state(kRange, "Professor", {"advisor"});
  state(kRange, "Publication", {"orgPublication", "softwareDocumentation"});
  state(kRange, "Research", {"publicationResearch", "researchProject"});
  state(kRange, "University",
        {"degreeFrom", "doctoralDegreeFrom", "mastersDegreeFrom", "undergraduateDegreeFrom"});
}

}  // namespace kognac::bench
