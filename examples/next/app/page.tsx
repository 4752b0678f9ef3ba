import { BookingForm } from './booking-form';
import { BookingError } from './errors';

export default function Page() {
  return (
    <main>
      <h1>Book seats</h1>
      <BookingForm />
      <footer>On the server, a booking can fail with: {BookingError.tags.join(', ')}</footer>
    </main>
  );
}
