import { constraint, Is, NotBlank, Size } from "inlaid";

const Guest = constraint(NotBlank, Size({ min: 2, max: 40 }));

@Is((stay: Stay) => stay.from < stay.until, {
  path: "until",
  message: "a stay must end after it begins",
})
class Stay {
  constructor(
    @Guest readonly guest: string,
    readonly from: Date,
    readonly until: Date,
  ) {}
}

const may = new Date("2030-05-01");
const june = new Date("2030-06-01");
console.log(new Stay("Ada", may, june));
console.log(new Stay("Ada", june, may));
